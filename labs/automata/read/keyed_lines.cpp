// The lines that name the parts of an automaton: "States: p, q", "start p", "F = {q}". The value
// may also follow on lines of its own.
#include <array>
#include <cctype>

#include "labs/automata/read/written.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

// The letters of the five-tuple. They are keys only before a sign, since they may be states too.
constexpr auto signs = std::to_array<std::pair<Heading, std::string_view>>({
    {Heading::states, "q k"},
    {Heading::terminals, "Σ ∑ e"},
    {Heading::start, "q0 q₀ q_0 s s0 i"},
    {Heading::finals, "f"},
    {Heading::rules, "d t"},
});

struct Keyed {
  std::optional<Heading> part;  // none for a name or a title
  Piece value;
  bool has_sign = true;
};

bool heads_a_list(std::optional<Heading> part) { return part && part != Heading::rules; }

std::optional<Keyed> keyed_by_sign(const Piece& line, std::size_t sign) {
  const std::string_view text = line.text;
  const std::string_view key = trimmed(text.substr(0, sign));
  const Piece value = line.part(sign + 1);
  const bool is_equation = text[sign] == '=' && !text.substr(sign).starts_with("=>");
  // State  x=0  x=1
  if (is_equation && key.find(' ') != nowhere && text.find('=', sign + 1) != nowhere)
    return std::nullopt;
  const bool is_tuple_letter =
      key.size() == 1 && std::isupper(key[0] & 0x7F) != 0 &&
      (value.text.empty() || value.text.starts_with('[') ||
       (key == "S" && value.names().size() == 1 && value.text.find('>') == std::string::npos));
  if (is_among_in_any_case(key, "type name title description non-final nonfinal non-accepting") ||
      (is_equation && is_among(key, "M m")))
    return Keyed{std::nullopt, value};
  const std::optional<Heading> part =
      part_named(key, is_equation || is_tuple_letter || key.starts_with('%'));
  const bool is_move = part != Heading::rules && text.find('>', sign) < text.size() - 1 &&
                       text.find(' ') == std::string_view::npos;
  return part && !is_move ? std::optional(Keyed{part, value}) : std::nullopt;
}

// In "start a" and "final accept", the last word is a state.
bool ends_in_value(const Pieces& words) {
  if (words.size() < 2) return false;
  const std::optional<Heading> last = heading_of(words.back().text);
  const bool follows_states =
      heading_of(words[words.size() - 2].text) != Heading::states || words.size() > 2;
  return words.back().text.size() <= 2 ||
         ((last == Heading::start || last == Heading::finals) && follows_states &&
          !is_among_in_any_case(words.back().text, "inicial finais finales"));
}

std::optional<Keyed> keyed(const Piece& line) {
  const std::string_view text = line.text;
  if (const std::size_t sign = text.find_first_of(":="); sign != std::string_view::npos)
    return keyed_by_sign(line, sign);
  if (is_among(text, "END End end")) return Keyed{std::nullopt, line.part(text.size())};
  const bool is_marked =
      text.starts_with("% ") || (text.starts_with('[') && text.ends_with(']') && text.size() > 5);
  // A heading may have three words, but so has a move of the states "start" and "final".
  const Pieces words = line.cut(' ');
  if (words.size() == 3 && is_among_in_any_case(words[0].text, "from source")) return std::nullopt;
  const bool may_be_move = words.size() == 3 && words[1].text.size() == 1;
  if (const std::optional<Heading> part =
          part_named(text.substr(text.starts_with("% ") ? 2 : 0), is_marked);
      part && !may_be_move && (is_marked || !ends_in_value(words)))
    return Keyed{part, line.part(text.size())};
  for (std::size_t count = std::min<std::size_t>(2, words.size() - 1); count > 0; --count) {
    const std::size_t value = words[count].where.begin - line.where.begin;
    const std::optional<Heading> part = part_named(text.substr(0, value), false);
    const bool is_likely = part == Heading::start ? words.size() == count + 1 : heads_a_list(part);
    if (is_likely && !text.starts_with('#') && text.find("->") == std::string_view::npos &&
        (count == 1 || words[1].text.size() > 2))
      return Keyed{part, line.part(value), false};
  }
  return std::nullopt;
}

// YAML puts a dash before a move, or a state on a line of its own above its moves.
std::optional<Piece> yaml_move(const Piece& line, std::string& source) {
  const Piece bare = line.part(0, line.text.find(" # "));
  const std::size_t colon = bare.text.find(':');
  if (colon != std::string::npos && colon + 1 == bare.text.size()) {
    source = bare.text;
    return std::nullopt;
  }
  if (!source.empty() && colon != std::string::npos)
    return Piece{source + ' ' + bare.text, line.where};
  return line.part(line.text.starts_with("- ") ? 2 : 0);
}

// After a space, a # with a word starts a remark. By itself it may be a symbol.
Piece without_remark(const Piece& line) {
  const std::size_t hash = line.text.find(" #");
  const bool is_remark =
      hash != nowhere && hash + 2 < line.text.size() &&
      (line.text[hash + 2] == ' ' || std::isalpha(line.text[hash + 2] & 0x7F) != 0);
  return line.part(0, is_remark ? hash : nowhere);
}

bool are_listed_states(const Pieces& names, const Written& written) {
  return !names.empty() && std::all_of(names.begin(), names.end(), [&](const Piece& name) {
    const auto is_it = [&](const Piece& state) { return state.text == name.text; };
    return name.text.size() > 1 && std::isalpha(name.text[0] & 0x7F) != 0 &&
           std::any_of(written.states.begin(), written.states.end(), is_it);
  });
}

Pieces& list_of(Heading part, Written& written) {
  return part == Heading::start       ? written.starts
         : part == Heading::finals    ? written.finals
         : part == Heading::terminals ? written.letters
                                      : written.states;
}

}  // namespace

std::optional<Heading> part_named(std::string_view key, bool may_be_sign) {
  for (const auto& [part, letters] : signs) {
    if (may_be_sign && is_among_in_any_case(key, letters)) return part;
  }
  // "States (Q)" is a key, and δ(p, a) is not.
  const std::optional<Heading> part = heading_of(key.substr(0, key.find('(')));
  const bool is_move = part == Heading::rules && key.find(',') != std::string_view::npos;
  if (is_among_in_any_case(key, "table")) return Heading::rules;
  return is_move || part == Heading::nonterminals ? std::nullopt : part;
}

Pieces read_keyed_lines(Pieces& lines, Written& written) {
  std::vector<std::optional<Keyed>> found(lines.size() + 1);
  std::size_t last_key = 0;  // counted from 1
  for (std::size_t i = lines.size(); i-- > 0;) {
    found[i] = keyed(lines[i]);
    // "states a b" may head a table.
    if (found[i] && found[i]->part == Heading::states && !found[i]->has_sign && !found[i + 1])
      found[i].reset();
    if (found[i]) last_key = std::max(last_key, i + 1);
  }
  const auto add = [&](Heading part, const Piece& line) {
    const Piece value = without_remark(line);
    // "Terminales" may head the final states.
    if (part == Heading::terminals && are_listed_states(value.names(), written)) {
      part = Heading::finals;
      written.says_which_are_final = true;
    }
    for (Piece& name :
         part == Heading::terminals ? value.names() : without_conjunction(value.names()))
      list_of(part, written).push_back(std::move(name));
  };
  Pieces used;
  Pieces rest;
  std::optional<Heading> open;  // whose value is still to come
  bool has_value = false;
  std::string source;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    // Under a heading, a state may well be called "start" or "accept".
    const bool is_value = heads_a_list(open) && !has_value && found[i] &&
                          lines[i].text.find_first_of(" :=#%[") == std::string::npos &&
                          lines[i].text == lower_case(lines[i].text) && lines[i].text.size() <= 6;
    if (found[i] && !is_value) {
      const auto& [part, value, has_sign] = *found[i];
      written.says_which_are_final = written.says_which_are_final || part == Heading::finals;
      open = value.text.empty() ? part : std::nullopt;
      has_value = false;
      if (part == Heading::rules && !value.text.empty()) rest.push_back(value);
      if (heads_a_list(part)) add(*part, value);
    } else if (lines[i].text.starts_with('#')) {
      continue;
    } else if (heads_a_list(open) &&
               (i < last_key || lines[i].names().size() == 1 ||
                (!has_value && (i + 1 == lines.size() || !is_move(lines[i]))))) {
      add(*open, lines[i].part(lines[i].text.starts_with("- ") ? 2 : 0));
      has_value = true;
    } else {
      if (const std::optional<Piece> move =
              open == Heading::rules ? yaml_move(lines[i], source) : lines[i])
        rest.push_back(*move);
      if (open != Heading::rules) open.reset();
      continue;
    }
    used.push_back(lines[i]);
  }
  lines = std::move(rest);
  return used;
}

}  // namespace tacit::labs::automata
