// Turns the names of a table or a list into an automaton, and says what does not fit.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "labs/automata/read/written.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

// The sign that is ε in this file, besides those that always are.
std::string guessed_epsilon(const Written& written, Diagnostics& diagnostics) {
  std::set<std::string> letters;
  const Piece* sign = nullptr;
  for (const WrittenMove& move : written.moves) {
    letters.insert(move.letter.text);
    if (!move.letter.was_quoted && is_sure_epsilon(move.letter.text)) return "";
    if (!move.letter.was_quoted && may_mean_epsilon(move.letter.text) && sign == nullptr)
      sign = &move.letter;
  }
  if (sign == nullptr) return "";
  const auto is_it = [&](const Piece& letter) { return letter.text == sign->text; };
  const auto is_usual = [&](const std::string& letter) {
    return letter == sign->text || is_among_in_any_case(letter, "a b c 0 1 2");
  };
  const bool is_likely =
      written.letters.empty() || written.letters_head_columns
          ? letters.size() > 1 && std::all_of(letters.begin(), letters.end(), is_usual)
          : std::none_of(written.letters.begin(), written.letters.end(), is_it);
  if (!is_likely) return "";
  diagnostics.note(sign->where,
                   fmt::format("'{}' is taken as ε; --epsilon none makes it a symbol", sign->text));
  return sign->text;
}

// A Mealy machine writes "q/1" for a target or "0/1" for a symbol, and a Moore machine "q/1" for a
// state.
void check_for_outputs(const Written& written) {
  const auto has_output = [](const Piece& name) {
    const std::size_t slash = name.text.find('/', 1);
    return !name.was_quoted && slash != std::string::npos && slash + 1 < name.text.size();
  };
  for (const auto& [part, machine] : {std::pair{&WrittenMove::from, "Moore"},
                                      {&WrittenMove::to, "Mealy"},
                                      {&WrittenMove::letter, "Mealy"}}) {
    const auto is_so = [&, part = part](const WrittenMove& move) { return has_output(move.*part); };
    if (2 * std::count_if(written.moves.begin(), written.moves.end(), is_so) >
        std::ssize(written.moves))
      refuse_outputs((*std::find_if(written.moves.begin(), written.moves.end(), is_so).*part).where,
                     machine);
  }
}

void warn_of_unlisted_letters(const Written& written, const std::string& sign,
                              Diagnostics& diagnostics) {
  std::set<std::string> known{sign, ""};
  for (const Piece& letter : written.letters) known.insert(letter.text);
  for (const WrittenMove& move : written.moves) {
    if (!written.letters.empty() && !is_sure_epsilon(move.letter.text) &&
        known.insert(move.letter.text).second)
      diagnostics.warning(
          move.letter.where,
          fmt::format("'{}' is not in the alphabet, so it is taken as one more symbol",
                      move.letter.text));
  }
}

// 0-9, a+b and a/b may each be meant as several symbols.
void note_compound_letter(const Written& written, Diagnostics& diagnostics) {
  for (const WrittenMove& move : written.moves) {
    const std::string& text = move.letter.text;
    if (move.letter.was_quoted || text.size() != 3 || std::isalnum(text[0] & 0x7F) == 0 ||
        !is_among(text.substr(1, 1), "- + /"))
      continue;
    diagnostics.note(
        move.letter.where,
        fmt::format("'{}' is taken as one symbol; {} is several", text,
                    text[1] == '-' ? '[' + text + ']' : std::string{text[0], ',', text[2]}));
    return;
  }
}

// Among digits, one symbol that is none may be the author's own sign for ε.
void note_odd_letter(const Written& written, const std::string& sign, Diagnostics& diagnostics) {
  std::map<std::string, const Piece*> others;
  std::set<std::string> digits;
  for (const WrittenMove& move : written.moves) {
    const std::string& text = move.letter.text;
    if (text == sign || is_sure_epsilon(text)) return;
    text.size() == 1 && std::isdigit(text[0] & 0x7F) != 0
        ? void(digits.insert(text))
        : void(others.emplace(text, &move.letter));
  }
  const bool lists_alphabet = !written.letters.empty() && !written.letters_head_columns;
  if (others.size() != 1 || digits.size() < 2 || lists_alphabet ||
      others.begin()->second->was_quoted)
    return;
  diagnostics.note(
      others.begin()->second->where,
      fmt::format("'{0}' is taken as a symbol; --epsilon '{0}' makes it ε", others.begin()->first));
}

// Words after a move may be a remark.
void note_stray_target(const Written& written, Diagnostics& diagnostics) {
  if (!written.states.empty()) return;
  std::set<std::string> known;
  for (const WrittenMove& move : written.moves) known.insert(move.from.text);
  for (const Piece& name : written.finals) known.insert(name.text);
  for (std::size_t i = 1; i < written.moves.size(); ++i) {
    const Piece& target = written.moves[i].to;
    if (target.was_quoted || known.contains(target.text) || target.text.size() < 2 ||
        std::any_of(target.text.begin(), target.text.end(),
                    [](char c) { return c < 'a' || c > 'z'; }) ||
        target.where.line() != written.moves[i - 1].to.where.line())
      continue;
    diagnostics.note(target.where,
                     fmt::format("'{}' is taken as a state; a remark starts with //", target.text));
    return;
  }
}

}  // namespace

void refuse_outputs(Location where, std::string_view machine) {
  throw Mistake{
      where,
      fmt::format(
          "this is a {} machine, which has outputs; only automata that accept or reject are read",
          machine),
      "a name in double quotes may have a / in it"};
}

Automaton assembled(Written written, const SourceFile& file, const FormOptions& form_options,
                    Diagnostics& diagnostics) {
  const ReadOptions& options = form_options.grammar;
  check_for_outputs(written);
  const std::string sign =
      options.epsilon ? *options.epsilon : guessed_epsilon(written, diagnostics);
  warn_of_unlisted_letters(written, sign, diagnostics);
  note_compound_letter(written, diagnostics);
  note_stray_target(written, diagnostics);
  if (!options.epsilon) note_odd_letter(written, sign, diagnostics);
  Assembly assembly;
  const auto letter_of = [&](const Piece& name) {
    const bool is_empty =
        !name.was_quoted && sign != "none" && (name.text == sign || is_sure_epsilon(name.text));
    return assembly.letter(is_empty ? "" : name.text);
  };
  const auto state_of = [&](const Piece& name) {
    if (name.text.empty()) throw Mistake{name.where, "a state needs a name"};
    if (!written.states.empty() && !assembly.has_state(name.text))
      diagnostics.warning(
          name.where, fmt::format("'{}' {}, so it is taken as one more state", name.text,
                                  written.letters_head_columns ? "has no row" : "is not listed"));
    return assembly.state(name.text);
  };
  for (const Piece& name : written.states) assembly.state(name.text);
  for (const Piece& name : written.letters) letter_of(name);
  for (const auto& [from, letter, to] : written.moves) {
    const State source = state_of(from);
    assembly.add_move(source, letter_of(letter), state_of(to));
  }

  if (options.start) written.starts = {{*options.start, {&file}}};
  if (written.starts.empty())
    throw Mistake{{&file},
                  "the automaton has no start state",
                  "mark its row with ->, add a line such as 'start: q0', or give --start"};
  States starts;
  for (const Piece& name : written.starts) {
    if (assembly.state_count() > 0 && !assembly.has_state(name.text))
      throw Mistake{name.where,
                    fmt::format("the start state '{}' is not a state of the automaton", name.text)};
    starts.push_back(assembly.state(name.text));
  }
  if (!form_options.finals.empty()) written.finals.clear();
  for (const std::string& given : form_options.finals) {
    for (const Piece& name :
         assembly.has_state(given) ? Pieces{{given, {&file}}} : Piece{given, {&file}}.names()) {
      if (!assembly.has_state(name.text))
        throw Mistake{
            {&file},
            fmt::format("the final state '{}' is not a state of the automaton", name.text)};
      written.finals.push_back(name);
    }
  }
  for (const Piece& name : written.finals) {
    if (written.states.empty() && !assembly.has_state(name.text))
      diagnostics.warning(name.where,
                          fmt::format("no move leads to the final state '{}'", name.text));
    assembly.make_final(state_of(name));
  }
  if (written.finals.empty() && !written.says_which_are_final)
    diagnostics.note({&file},
                     "no state is final, so no word is accepted; --final, or a * before its name, "
                     "makes one final");
  return assembly.finish(starts);
}

}  // namespace tacit::labs::automata
