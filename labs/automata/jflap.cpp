// To JFLAP every character is a symbol. Tacit marks a label that is one symbol all the same with an
// attribute, which JFLAP passes over.
#include "labs/automata/jflap.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <pugixml.hpp>
#include <sstream>

#include "labs/automata/written.h"
#include "support/encoding.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

using Strings = std::vector<std::vector<std::string>>;

Location place_in(const SourceFile& file, std::ptrdiff_t offset) {
  const auto at =
      static_cast<std::uint32_t>(std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(file.text())));
  return {&file, at, at};
}

bool is_list(std::string_view label) {
  return label.size() > 2 && label.find(',', 1) < label.size() - 1;
}

// The strings that a label stands for.
Strings strings_of(std::string_view label) {
  Strings strings;
  if (label.size() == 5 && label[0] == '[' && label[2] == '-' && label[4] == ']') {
    for (int c = label[1]; c <= label[3]; ++c)
      strings.push_back({std::string(1, static_cast<char>(c))});
    return strings;
  }
  for (const std::string_view item : is_list(label) ? split(label, ',') : std::vector{label}) {
    const std::string_view text = is_list(label) ? trimmed(item) : item;
    strings.push_back(characters_of(text == "λ" || text == "ε" ? "" : text));
  }
  return strings;
}

}  // namespace

Automaton read_jflap(const SourceFile& file, Diagnostics& diagnostics) {
  pugi::xml_document document;
  const pugi::xml_parse_result parsed =
      document.load_buffer(file.text().data(), file.text().size(),
                           pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
  if (!parsed)
    throw Mistake{place_in(file, parsed.offset),
                  std::string("this XML is damaged: ") + parsed.description()};
  const auto place = [&](pugi::xml_node node) { return place_in(file, node.offset_debug()); };
  const pugi::xml_node structure = document.child("structure");
  if (const std::string_view type = trimmed(structure.child_value("type")); type != "fa")
    throw Mistake{place(structure.child("type")),
                  fmt::format("this JFLAP file is of type '{}', and not a finite automaton", type)};
  // Files from before version 6 have no such element.
  const pugi::xml_node body =
      structure.child("automaton").empty() ? structure : structure.child("automaton");

  Assembly assembly;
  std::map<std::string_view, State> ids;
  States starts;
  for (const pugi::xml_node node : body.children("state")) {
    const std::string_view id = node.attribute("id").value();
    const std::string name = node.attribute("name").value();
    const State state = assembly.new_state(name.empty() ? fmt::format("q{}", id) : name);
    if (!ids.emplace(id, state).second)
      throw Mistake{place(node), fmt::format("two states have the id '{}'", id)};
    if (!node.child("initial").empty()) starts.push_back(state);
    if (!node.child("final").empty()) assembly.make_final(state);
  }
  if (starts.empty())
    throw Mistake{place(body), "the automaton has no start state",
                  "in JFLAP, right-click a state and choose Initial"};

  bool has_noted = false;
  for (const pugi::xml_node move : body.children("transition")) {
    const auto end = [&](const char* which) {
      const auto found = ids.find(trimmed(move.child_value(which)));
      if (found == ids.end())
        throw Mistake{place(move),
                      fmt::format("no state has the id '{}'", move.child_value(which))};
      return found->second;
    };
    const std::string label = move.child_value("read");
    const bool is_whole = move.child("read").attribute("whole").as_bool();
    if (!is_whole && is_list(label) && !std::exchange(has_noted, true))
      diagnostics.note(
          place(move),
          fmt::format("'{}' is taken as a move on each, though JFLAP takes it as one string",
                      label));
    for (const auto& letters : is_whole ? Strings{{label}} : strings_of(label))
      assembly.add_path(end("from"), letters, end("to"));
  }
  return assembly.finish(starts);
}

std::string write_jflap(const Automaton& automaton) {
  constexpr std::size_t spacing = 140;
  const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(automaton.names.size())));
  pugi::xml_document document;
  pugi::xml_node structure = document.append_child("structure");
  structure.append_child("type").text() = "fa";
  pugi::xml_node body = structure.append_child("automaton");
  for (const State state : automaton.names.ids()) {
    pugi::xml_node node = body.append_child("state");
    node.append_attribute("id") = index_of(state);
    node.append_attribute("name") = automaton.names[state].c_str();
    node.append_child("x").text() = spacing * (index_of(state) % columns + 1);
    node.append_child("y").text() = spacing * (index_of(state) / columns + 1);
    if (state == automaton.start) node.append_child("initial");
    if (automaton.is_final[state]) node.append_child("final");
  }
  for (const State state : automaton.names.ids()) {
    for (const auto& [letter, target] : automaton.moves[state]) {
      pugi::xml_node move = body.append_child("transition");
      move.append_child("from").text() = index_of(state);
      move.append_child("to").text() = index_of(target);
      pugi::xml_node read = move.append_child("read");
      if (letter == epsilon) continue;
      const std::string& label = automaton.alphabet[letter];
      read.text() = label.c_str();
      if (strings_of(label) != Strings{{label}}) read.append_attribute("whole") = true;
    }
  }
  std::ostringstream text;
  document.save(text, "  ");
  return text.str();
}

}  // namespace tacit::labs::automata
