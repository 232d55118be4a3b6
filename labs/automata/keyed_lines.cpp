// The lines that name the parts of an automaton: "States: p, q", "start p", "F = {q}". The value
// may also follow on lines of its own.
#include <array>
#include <cctype>

#include "labs/automata/written.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

enum class Part : std::uint8_t { states, letters, starts, finals, moves, other };

struct Keys {
  Part part;
  std::string_view words;
  std::string_view signs;  // which are keys only before '=', since they may be states too
};
constexpr auto keys = std::to_array<Keys>({
    {Part::states, "states stateset allstates", "q k"},
    {Part::letters, "alphabet alphabets symbols inputs inputsymbols inputalphabet sigma", "Σ ∑"},
    {Part::starts,
     "start starts initial startstate startstates startingstate initialstate initialstates init",
     "q0 q₀ s s0 i"},
    {Part::finals,
     "final finals finalstate finalstates accept accepts accepting acceptstate acceptstates "
     "acceptingstate acceptingstates endstates",
     "f"},
    {Part::moves,
     "transitions transition transitiontable transitionfunction delta δ moves rules edges table",
     ""},
    {Part::other, "type name title description", "m"},
});

struct Keyed {
  Part part;
  Piece value;
  bool has_sign = true;
};

std::optional<Part> part_named(std::string_view key, bool may_be_sign) {
  std::string squeezed;
  for (const char c : key.substr(0, key.find('('))) {
    if (std::string_view(" \t_-#*").find(c) == std::string_view::npos) squeezed += c;
  }
  for (const auto& [part, words, signs] : keys) {
    const bool is_word = is_among_in_any_case(squeezed, words) &&
                         (part != Part::moves || key.find(',') == std::string_view::npos);
    if (!squeezed.empty() && (is_word || (may_be_sign && is_among_in_any_case(key, signs))))
      return part;
  }
  return std::nullopt;
}

std::optional<Keyed> keyed(const Piece& line) {
  const std::string_view text = line.text;
  if (const std::size_t sign = text.find_first_of(":="); sign != std::string_view::npos) {
    const bool is_equation = text[sign] == '=' && !text.substr(sign).starts_with("=>");
    const std::optional<Part> part = part_named(trimmed(text.substr(0, sign)), is_equation);
    const bool is_move = part != Part::moves && text.find('>', sign) < text.size() - 1 &&
                         text.find(' ') == std::string_view::npos;
    return part && !is_move ? std::optional(Keyed{*part, line.part(sign + 1)}) : std::nullopt;
  }
  if (const std::optional<Part> part = part_named(text, false))
    return Keyed{*part, line.part(text.size())};
  // With no sign, "start a q1" is a move of a state called start.
  const Pieces words = line.cut(' ');
  for (std::size_t count = std::min<std::size_t>(2, words.size() - 1); count > 0; --count) {
    const std::size_t value = words[count].where.begin - line.where.begin;
    const std::optional<Part> part = part_named(text.substr(0, value), false);
    const bool is_likely = part == Part::starts ? words.size() == count + 1 : part < Part::moves;
    if (part && is_likely && !text.starts_with('#') && text.find("->") == std::string_view::npos)
      return Keyed{*part, line.part(value), false};
  }
  return std::nullopt;
}

}  // namespace

bool read_keyed_lines(Pieces& lines, Written& written) {
  std::vector<std::optional<Keyed>> found(lines.size() + 1);
  std::size_t last_key = 0;  // counted from 1
  for (std::size_t i = lines.size(); i-- > 0;) {
    found[i] = keyed(lines[i]);
    // "states a b" may head a table.
    if (found[i] && found[i]->part == Part::states && !found[i]->has_sign && !found[i + 1])
      found[i].reset();
    if (found[i]) last_key = std::max(last_key, i + 1);
  }
  const std::array lists{&written.states, &written.letters, &written.starts, &written.finals};
  const auto add = [&](Part part, const Piece& value) {
    for (Piece& name : value.names()) lists[index_of(part)]->push_back(std::move(name));
  };
  Pieces rest;
  Part open = Part::other;  // whose value is still to come
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (found[i]) {
      const auto& [part, value, has_sign] = *found[i];
      written.says_which_are_final = written.says_which_are_final || part == Part::finals;
      open = value.text.empty() ? part : Part::other;
      if (part == Part::moves && !value.text.empty()) rest.push_back(value);
      if (part < Part::moves) add(part, value.part(0, value.text.find(" # ")));
    } else if (lines[i].text.starts_with('#')) {
      continue;
    } else if (open < Part::moves && (i < last_key || lines[i].names().size() == 1)) {
      add(open, lines[i]);
    } else {
      rest.push_back(lines[i]);
      open = Part::other;
    }
  }
  lines = std::move(rest);
  return last_key > 0;
}

}  // namespace tacit::labs::automata
