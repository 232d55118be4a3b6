// A format with a specification has a mark that shows it. Any other file is laid out in every way
// that people write, and the layout that explains most of it is taken.
#include "labs/cfg/notation/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <regex>

#include "labs/cfg/grammar.h"
#include "labs/cfg/notation/informal.h"
#include "labs/reading/xml.h"
#include "lexer/labs/readers.h"
#include "support/paths.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using grammar::Quotes;
using grammar::Word;
using grammar::WrittenGrammar;
using grammar::WrittenRule;

Word terminal_named(std::string_view text) {
  const bool is_quoted = quoted_length(text, 0) == text.size();
  return {std::string(is_quoted ? text.substr(1, text.size() - 2) : text), Quotes::double_};
}

void apply(const TextLine& directive, WrittenGrammar& written) {
  const std::map<std::string_view, Associativity> kinds{
      {"%left", Associativity::left},
      {"%right", Associativity::right},
      {"%nonassoc", Associativity::neither},
      {"%precedence", Associativity::unspecified}};
  const std::vector<std::string> words = blank_separated(directive.text);
  if (const auto kind = kinds.find(words.front()); kind != kinds.end()) {
    written.levels.push_back({kind->second});
    for (const std::string& word : std::span(words).subspan(1))
      written.levels.back().terminals.push_back(terminal_named(word));
  } else if (words.front() == "%start" && words.size() == 2) {
    written.start = {words.back()};
    written.start_place = directive.where;
  } else if (words.front() != "%token") {
    throw Mistake{directive.where,
                  fmt::format("'{}' is not understood outside a yacc file", words.front())};
  }
}

// A capital letter with no rules is a nonterminal that derives nothing, as exercises on useless
// symbols intend; unless then nothing at all would be left.
void find_ruleless(WrittenGrammar& written, const std::set<Word>& defined,
                   Diagnostics& diagnostics) {
  std::map<Word, Location> found;
  for (const WrittenRule& rule : written.rules) {
    for (const Word& word : rule.right) {
      if (word.quotes == Quotes::none && is_short_name(word.text) && !defined.contains(word))
        found.emplace(word, rule.where);
    }
  }
  if (found.empty() || first_rule_in_context(written) != nullptr) return;
  for (const auto& entry : found) written.ruleless.push_back(entry.first);
  if (const Grammar grammar(written); !grammar.is_productive(grammar.start()))
    written.ruleless.clear();
  for (const auto& [word, where] : found) {
    diagnostics.note(where, fmt::format("'{}' has no rules, so it {}", word.text,
                                        written.ruleless.empty()
                                            ? "is taken as a terminal"
                                            : "derives nothing; in quotes it is a terminal"));
  }
}

void choose_start(WrittenGrammar& written, const ReadOptions& options, const SourceFile& file) {
  if (written.rules.empty()) throw Mistake{{&file}, "there are no rules"};
  const auto is_defined = [&](const Word& name) {
    return std::any_of(written.rules.begin(), written.rules.end(),
                       [&](const WrittenRule& rule) { return rule.left.front() == name; });
  };
  if (options.start)
    written.start = is_defined({'<' + *options.start + '>'}) ? Word{'<' + *options.start + '>'}
                                                             : Word{*options.start};
  if (written.start && !is_defined(*written.start)) {
    throw Mistake{written.start_place.file != nullptr && !options.start
                      ? written.start_place
                      : written.rules.front().where,
                  fmt::format("the start symbol '{}' has no rules", written.start->text)};
  }
}

// Outside yacc files, a terminal is the same with quotes or without.
void mark_terminals(WrittenGrammar& written, bool has_short_names, Diagnostics& diagnostics) {
  std::set<Word> defined;
  for (const WrittenRule& rule : written.rules) {
    if (rule.left.size() == 1) defined.insert(rule.left.front());
  }
  if (has_short_names) find_ruleless(written, defined, diagnostics);
  defined.insert(written.ruleless.begin(), written.ruleless.end());
  for (WrittenRule& rule : written.rules) {
    for (Word& word : rule.right) {
      if (!defined.contains(word)) word.quotes = Quotes::double_;
    }
  }
}

// The rule that is meant to start may not be the first, or a file may hold several examples.
void note_other_start(const WrittenGrammar& written, Diagnostics& diagnostics) {
  if (first_rule_in_context(written) != nullptr) return;
  const Grammar grammar(written);
  IdVector<SymbolId, bool> is_used(grammar.symbol_count());
  for (const RuleId id : grammar.rules()) {
    for (const SymbolId symbol : grammar[id].right)
      is_used[symbol] = is_used[symbol] || symbol != grammar[id].left;
  }
  std::optional<RuleId> root;
  std::size_t unreached = 0;
  for (const RuleId id : grammar.rules()) {
    if (id == start_rule || grammar.is_reachable(grammar[id].left)) continue;
    ++unreached;
    if (!is_used[grammar[id].left]) root = id;
  }
  // An exercise on useless symbols has just a few such rules.
  constexpr std::size_t fewest_worth_a_note = 6;
  if (!root || unreached < fewest_worth_a_note) return;
  diagnostics.note(
      grammar[*root].where,
      fmt::format("the start symbol '{}' does not lead to {}; --start names another, such as '{}'",
                  grammar.name(grammar.start()), counted(unreached, "rule"),
                  grammar.name(grammar[*root].left)));
}

std::optional<Outline> best_outline(const SourceFile& file, const ReadOptions& options,
                                    Diagnostics& diagnostics) {
  constexpr Form arrows{"rules with arrows", "E -> E + T | T"};
  constexpr Margins widest{8, 3};
  Diagnostics notes;
  const TextLines lines =
      clean_lines(file, options.action_sign == "#" ? Hash::action : Hash::comment, notes);
  Contest<Outline> contest;
  contest.enter({"a dictionary", R"({"E": ["E + T", "T"]})"},
                [&](Account& account) { return lay_out_as_data(file, options, account); });
  bool has_arrows = false;
  contest.enter(arrows, [&](Account& account) {
    account.diagnostics = notes;
    std::optional<Outline> outline = lay_out_by_arrows(lines, options, account);
    has_arrows = outline.has_value();
    return outline;
  });
  contest.enter({"rules after a #", "# E = E '+' T | T"}, [&](Account& account) {
    return has_arrows ? std::nullopt
                      : lay_out_by_arrows(clean_lines(file, Hash::bullet, account.diagnostics),
                                          options, account);
  });
  for (const char separator : {',', ';'}) {
    contest.enter({"rules as CSV", "1,E,E + T"},
                  [&](Account& account) { return lay_out_by_fields(lines, separator, account); });
  }
  for (std::size_t below = 0; below <= widest.below; ++below) {
    for (std::size_t above = 0; above <= widest.above; ++above) {
      contest.enter({"a rule a line, with no arrows", "E E + T"}, [&](Account& account) {
        account.diagnostics = notes;
        return lay_out_by_columns(lines, {above, below}, options, account);
      });
      contest.enter({"a nonterminal on one line, and its alternatives on the next", "E+T|T"},
                    [&](Account& account) {
                      return lay_out_by_pairs(lines, {above, below}, account);
                    });
    }
  }
  return contest.winner(arrows, "a grammar", lines.empty() ? Location{&file} : lines.front().where,
                        diagnostics);
}

WrittenGrammar read_informal(const SourceFile& file, const ReadOptions& options,
                             Diagnostics& diagnostics) {
  if (trimmed(file.text()).empty()) throw Mistake{{&file}, "there are no rules"};
  const std::optional<Outline> best = best_outline(file, options, diagnostics);
  if (!best) return {};
  const Outline& outline = *best;
  const SplitGrammar split = split_into_words(outline, options, diagnostics);
  WrittenGrammar written{alternatives_of(split)};
  if (outline.start) written.start = {*outline.start};
  for (const TextLine& directive : outline.directives) apply(directive, written);
  for (WrittenRule& rule : written.rules) {
    if (rule.right.size() < 2 || rule.right.end()[-2] != Word{"%prec"}) continue;
    rule.precedence = {rule.right.back().text, Quotes::double_};
    rule.right.resize(rule.right.size() - 2);
  }
  choose_start(written, options, file);
  remove_signs(written, outline, options, diagnostics);
  note_doubtful_terminals(written, split, options, diagnostics);
  if (!split.has_short_names)
    note_undefined_names(written.rules, outline.listed_symbols, diagnostics);
  note_repeated_rule(written.rules, diagnostics);
  note_doubled_bar(split.rules, diagnostics);
  mark_terminals(written, split.has_short_names, diagnostics);
  return written;
}

bool has_extension(const SourceFile& file, std::string_view extensions) {
  return is_among(extension_of(file.name()), extensions);
}

bool has_line_starting(const SourceFile& file, const std::string& start) {
  return file.text().starts_with(start) || file.text().find('\n' + start) != std::string_view::npos;
}

bool reads_as_yacc(const SourceFile& file) {
  Diagnostics trial;
  return !lexer::read_yacc(file, lexer::YaccDialect::bison, trial).rules.empty() &&
         !trial.has_errors();
}

bool is_jison(const SourceFile& file) {
  return has_extension(file, ".jison") ||
         (has_line_starting(file, "%lex") && has_line_starting(file, "/lex"));
}

bool is_flex(const SourceFile& file) {
  const auto has = [&](std::string_view word) {
    return file.text().find(word) != std::string_view::npos;
  };
  const bool has_marks = has_line_starting(file, "%%") && !has_extension(file, ".y .yy") &&
                         (has("yytext") || has("yywrap") || has("%option"));
  return (has_extension(file, ".l .ll .lex .flex .jflex") || has_marks) &&
         has_line_starting(file, "%%") && !reads_as_yacc(file);
}

// Rules with colons and semicolons may be yacc's, with actions, though the file has no %%.
bool is_yacc(const SourceFile& file) {
  if (has_extension(file, ".y .yy") || has_line_starting(file, "%%")) return true;
  const auto has = [&](std::string_view marks) {
    return file.text().find_first_of(marks) != std::string_view::npos;
  };
  return has("{") && has(";") && has("'$") && reads_as_yacc(file);
}

bool is_antlr(const SourceFile& file) {
  static const std::regex header(R"(((lexer|parser) +)?grammar +\w+ *;.*)");
  constexpr std::size_t longest_header = 200;
  const std::vector<std::string_view> lines = split(file.text(), '\n');
  return has_extension(file, ".g4") ||
         std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
           return line.find("grammar") != std::string_view::npos &&
                  std::regex_match(std::string(trimmed(line).substr(0, longest_header)), header);
         });
}

// To jison a name is the same with quotes or without.
void unquote(WrittenGrammar& written) {
  const auto plain = [](Word& word) { word.quotes = Quotes::none; };
  for (WrittenRule& rule : written.rules) {
    std::erase_if(rule.right, [](const Word& word) { return word.text.empty(); });
    std::for_each(rule.right.begin(), rule.right.end(), plain);
    if (rule.precedence) plain(*rule.precedence);
  }
  for (grammar::PrecedenceLevel& level : written.levels)
    std::for_each(level.terminals.begin(), level.terminals.end(), plain);
}

WrittenGrammar read_any(const SourceFile& file, const ReadOptions& options,
                        Diagnostics& diagnostics) {
  const auto started = [&](WrittenGrammar written) {
    if (!diagnostics.has_errors()) choose_start(written, options, file);
    return written;
  };
  const auto ended = [&](WrittenGrammar written) {
    if (!diagnostics.has_errors()) remove_end_token(written, diagnostics);
    return written;
  };
  if (is_xml(file)) {
    WrittenGrammar written = started(read_jflap(file));
    mark_terminals(written, true, diagnostics);
    return written;
  }
  if (is_jison(file)) {
    WrittenGrammar written =
        started(lexer::read_yacc(file, lexer::YaccDialect::jison, diagnostics));
    std::set<std::string> tokens;
    for (const grammar::DeclaredToken& token : written.tokens) tokens.insert(token.name.text);
    if (!diagnostics.has_errors()) note_undefined_names(written.rules, tokens, diagnostics);
    unquote(written);
    return ended(std::move(written));
  }
  if (is_flex(file))
    throw Mistake{{&file},
                  "this is a scanner for flex, and not a grammar",
                  "its grammar is usually in a .y file"};
  if (is_antlr(file)) return ended(started(read_antlr(file, diagnostics)));
  if (is_yacc(file)) return started(lexer::read_yacc(file, lexer::YaccDialect::bison, diagnostics));
  return read_informal(file, options, diagnostics);
}

}  // namespace

const WrittenRule* first_rule_in_context(const WrittenGrammar& written) {
  const auto found =
      std::find_if(written.rules.begin(), written.rules.end(), [](const WrittenRule& rule) {
        return rule.left.size() != 1 || rule.left.front().quotes != Quotes::none;
      });
  return found != written.rules.end() ? &*found : nullptr;
}

std::optional<WrittenGrammar> read_grammar(const SourceFile& file, const ReadOptions& options,
                                           Diagnostics& diagnostics) try {
  WrittenGrammar written = read_any(file, options, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  if (!written.start) note_other_start(written, diagnostics);
  return written;
} catch (const Mistake& problem) {
  diagnostics.error(problem.where, problem.message).hint = problem.hint;
  return std::nullopt;
}

}  // namespace tacit::labs
