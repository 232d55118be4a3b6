// Works out which form a file is in, and turns the names of a table or a list into an automaton.
#include "labs/automata/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "labs/automata/jflap.h"
#include "labs/automata/regular.h"
#include "labs/automata/written.h"
#include "labs/notation/reader.h"
#include "support/encoding.h"
#include "support/files.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

constexpr std::size_t nowhere = std::string::npos;

// Blank lines stay, to show where a table ends.
Pieces lines_of(const SourceFile& file) {
  Pieces lines;
  for (const std::string_view text : split(file.text(), '\n')) {
    const auto begin = static_cast<std::uint32_t>(text.data() - file.text().data());
    Piece line =
        Piece{std::string(text), {&file, begin, static_cast<std::uint32_t>(begin + text.size())}}
            .part(0, text.find(" // "));
    if (line.text.find_first_not_of(",;") == nowhere) line.text.clear();
    const bool is_ruling = line.text.find_first_not_of("-=+|: ") == nowhere &&
                           line.text.size() > 2 &&
                           (line.text.find("--") != nowhere || line.text.find("==") != nowhere);
    if (!is_ruling && !line.text.starts_with("//") && !line.text.starts_with("```"))
      lines.push_back(std::move(line));
  }
  return lines;
}

// In a report of Tacit's, the automaton is the table under this heading.
Pieces reported_table(const Pieces& lines) {
  const auto is_blank = [](const Piece& line) { return line.text.empty(); };
  const auto heading = std::find_if(lines.begin(), lines.end(), [](const Piece& line) {
    return line.text == "Transition table:" || line.text == "## Transition table";
  });
  if (heading == lines.end()) return {};
  const auto first = std::find_if_not(heading + 1, lines.end(), is_blank);
  return {first, std::find_if(first, lines.end(), is_blank)};
}

bool is_rule(const Piece& line) {
  const std::size_t arrow = std::min(
      {line.text.find("->"), line.text.find("→"), line.text.find("::="), line.text.find("=>")});
  const std::string left = line.part(0, arrow).text;
  if (arrow == nowhere || left.empty()) return false;
  return left[0] == '<'
             ? left.back() == '>'
             : std::isalpha(left[0] & 0x7F) != 0 && left.find_first_of(" ,-([") == nowhere;
}

bool is_expression(const Piece& line) {
  const bool has_sign = line.text.find_first_of("|*+?") != nowhere;
  return (has_sign && line.text.find("->") == nowhere && line.text.find("δ") == nowhere) ||
         (!is_move_list({line}) && ((line.cut(' ').size() < 3 && line.cut(',').size() < 3)));
}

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

Automaton assembled(Written written, const SourceFile& file, const ReadOptions& options,
                    Diagnostics& diagnostics) {
  const std::string sign =
      options.epsilon ? *options.epsilon : guessed_epsilon(written, diagnostics);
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
  for (const Piece& name : written.finals) {
    if (written.states.empty() && !assembly.has_state(name.text))
      diagnostics.warning(name.where,
                          fmt::format("no move leads to the final state '{}'", name.text));
    assembly.make_final(state_of(name));
  }
  if (written.finals.empty() && !written.says_which_are_final)
    diagnostics.note(
        {&file}, "no state is final, so no word is accepted; a * before its name makes one final");
  return assembly.finish(starts);
}

std::optional<Automaton> read_linear_grammar(const SourceFile& file, const ReadOptions& options,
                                             Diagnostics& diagnostics) {
  const std::optional<grammar::WrittenGrammar> written = read_grammar(file, options, diagnostics);
  if (!written) return std::nullopt;
  if (const grammar::WrittenRule* rule = first_rule_in_context(*written))
    throw Mistake{rule->where, "the grammar is not regular: this left side is not one nonterminal"};
  const Grammar grammar(*written);
  // In q0 -> 0q0 | 1q1, no word is a terminal, and a regular grammar's symbols are seldom long.
  for (const SymbolId terminal :
       options.spacing == Spacing::guess ? grammar.terminals() : SymbolRange{}) {
    const std::string& name = grammar[terminal].text;
    if (characters_of(name).size() < 2 || terminal == grammar.end_of_input() ||
        file.text().find_first_of("\"'<") != nowhere)
      continue;
    for (const SymbolId other : grammar.nonterminals()) {
      if (!name.ends_with(grammar.name(other)) && !name.starts_with(grammar.name(other))) continue;
      diagnostics.note(
          {&file},
          fmt::format("'{}' is taken as several symbols; --symbols spaced makes it one", name));
      ReadOptions packed = options;
      packed.spacing = Spacing::packed;
      return read_linear_grammar(file, packed, diagnostics);
    }
    if (name.find_first_not_of("abc012") != nowhere) continue;
    diagnostics.note(
        {&file},
        fmt::format("'{}' is taken as one symbol; --symbols packed makes it several", name));
    break;
  }
  return from_grammar(grammar, diagnostics);
}

// It may have a name, as in "r = a*".
std::optional<Automaton> read_expression_line(const Piece& line, lexer::Plus plus,
                                              Diagnostics& diagnostics) {
  const std::size_t sign = line.text.find(" = ");
  const bool is_named =
      sign != nowhere && std::all_of(line.text.begin(), line.text.begin() + std::ptrdiff_t(sign),
                                     [](unsigned char c) { return std::isalnum(c) != 0; });
  return read_expression(line.part(is_named ? sign + 2 : 0).where, plus, diagnostics);
}

std::optional<Automaton> read_expression_file(const SourceFile& file, lexer::Plus plus,
                                              Diagnostics& diagnostics) {
  Pieces lines = lines_of(file);
  std::erase_if(lines, [](const Piece& line) { return line.text.empty(); });
  if (lines.size() > 1) throw Mistake{lines[1].where, "an expression must be all on one line"};
  return lines.empty() ? read_expression(whole_of(file), plus, diagnostics)
                       : read_expression_line(lines.front(), plus, diagnostics);
}

std::optional<Automaton> read_text(const SourceFile& file, const FormOptions& options,
                                   Diagnostics& diagnostics) {
  Pieces lines = lines_of(file);
  if (Written written; read_matrix(reported_table(lines), written) && !written.starts.empty() &&
                       !written.finals.empty())
    return assembled(std::move(written), file, options.grammar, diagnostics);
  std::erase_if(lines, [](const Piece& line) { return line.text.empty(); });
  Written written;
  const bool has_keys = read_keyed_lines(lines, written);
  if (!has_keys && lines.empty())
    throw Mistake{{&file}, "there is no automaton here: the file is empty"};
  if (!written.says_which_are_final && std::any_of(lines.begin(), lines.end(), is_rule))
    return read_linear_grammar(file, options.grammar, diagnostics);
  if (!has_keys && lines.size() == 1 && is_expression(lines.front())) {
    diagnostics.note(lines.front().where, "this is taken as a regular expression");
    return read_expression_line(lines.front(), options.plus, diagnostics);
  }
  if (is_move_list(lines) || !read_matrix(lines, written))
    read_move_list(lines, written, diagnostics);
  return assembled(std::move(written), file, options.grammar, diagnostics);
}

}  // namespace

std::optional<Automaton> read_expression(Location text, lexer::Plus plus,
                                         Diagnostics& diagnostics) {
  const std::optional<grammar::Regex> regex = lexer::read_regex(text, plus, diagnostics);
  return regex ? std::optional(from_regex(*regex)) : std::nullopt;
}

std::optional<Automaton> read_automaton(const SourceFile& file, const FormOptions& options,
                                        Diagnostics& diagnostics) {
  const std::string_view text = trimmed(file.text());
  const std::string extension = extension_of(file.name());
  const bool is_xml =
      text.starts_with("<?xml") || text.starts_with("<structure") || text.starts_with("<!--");
  try {
    if (is_among_in_any_case(extension, ".re .regex"))
      return read_expression_file(file, options.plus, diagnostics);
    if (is_among_in_any_case(extension, ".cfg .bnf .y") ||
        (is_xml && text.find("<production") != nowhere))
      return read_linear_grammar(file, options.grammar, diagnostics);
    if (is_xml) return read_jflap(file, diagnostics);
    if (text.starts_with('{') && trimmed(text.substr(1)).starts_with('"'))
      return assembled(read_json(file), file, options.grammar, diagnostics);
    return read_text(file, options, diagnostics);
  } catch (const Mistake& fault) {
    diagnostics.error(fault.where, fault.message).hint = fault.hint;
    return std::nullopt;
  }
}

}  // namespace tacit::labs::automata
