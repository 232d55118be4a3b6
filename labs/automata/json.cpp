// What `--format json` writes, and the nested form {"p": {"a": "q"}} that programs often use.
#include <nlohmann/json.hpp>

#include "labs/automata/written.h"

namespace tacit::labs::automata {

Written read_json(const SourceFile& file) {
  using Json = nlohmann::json;
  const Location where{&file};
  const Json data = Json::parse(file.text(), nullptr, false);
  if (!data.is_object()) throw Mistake{where, "this is not valid JSON"};
  const auto names_in = [&](const Json& list) {
    Pieces names;
    for (const Json& name : list) {
      if (!name.is_string() && !name.is_number())
        throw Mistake{where, "a name must be a string or a number"};
      names.push_back({name.is_string() ? name.get<std::string>() : name.dump(), where, true});
    }
    return names;
  };
  const auto field = [&](const Json& object, std::string_view keys) {
    for (const auto& entry : object.items()) {
      std::string key = entry.key();
      std::erase(key, '_');
      if (is_among_in_any_case(key, keys)) return names_in(entry.value());
    }
    return Pieces{};
  };

  Written written{
      field(data, "states"), field(data, "alphabet inputsymbols symbols"),
      field(data, "start initial startstate initialstate"),
      field(data, "final finals accept accepting finalstates acceptstates acceptingstates")};
  written.says_which_are_final = data.contains("final");
  if (written.starts.empty())
    throw Mistake{where, "the automaton has no start state", "give it under the key 'start'"};
  const auto add = [&](const Pieces& from, const Pieces& letter, const Pieces& targets) {
    if (from.size() != 1 || letter.size() != 1)
      throw Mistake{where, "a move needs one 'from' and one 'symbol'"};
    for (const Piece& target : targets)
      written.moves.push_back({from.front(), letter.front(), target});
  };
  const auto moves = data.find("transitions");
  if (moves == data.end() || !moves->is_structured())
    throw Mistake{where, "this JSON has no 'transitions'"};
  for (const auto& entry : moves->items()) {
    const Json& value = entry.value();
    if (!value.is_object()) throw Mistake{where, "each of the transitions must be an object"};
    if (moves->is_array()) {
      add(field(value, "from"), field(value, "symbol input"), field(value, "to"));
      continue;
    }
    for (const auto& cell : value.items())
      add({{entry.key(), where}}, {{cell.key(), where}}, names_in(cell.value()));
  }
  return written;
}

}  // namespace tacit::labs::automata
