// The stages of reading a grammar that is written as in a book: lines, then the layout that finds
// the rules among them, then words, EBNF and signs. Private to this folder.
#pragma once

#include <regex>
#include <set>
#include <utility>

#include "labs/cfg/notation/reader.h"
#include "labs/reading/contest.h"

namespace tacit::labs {

using grammar::Piece;
using grammar::Pieces;
using grammar::SplitRule;

// ---- Lines

struct TextLine {
  std::string text;
  Location where;
  bool follows_gap = false;  // a blank line or a comment
};
using TextLines = std::vector<TextLine>;

// What a # may be besides the start of a comment.
enum class Hash : std::uint8_t { comment, bullet, action };

// lines.cpp: those that are not blank, without their comments, and with plain quotes and spaces.
TextLines clean_lines(const SourceFile& file, Hash hash, Diagnostics& diagnostics);
// The length of the quoted word that starts at `at`, or 0 if there is none.
std::size_t quoted_length(std::string_view text, std::size_t at);
bool is_name_byte(std::string_view text, std::size_t at);
bool is_one_name(std::string_view text);
std::vector<std::string> blank_separated(std::string_view text);

// ---- Layouts

struct RuleText {
  std::string left;
  std::string right;  // with all its alternatives
  Location where;
};

struct Outline {
  std::vector<RuleText> rules;
  TextLines directives;  // %left and its like
  std::set<std::string> listed_symbols;
  bool lists_terminals = false;  // so that a sign that is not listed is none
  std::optional<std::string> start;
};

// Each gives none if the lines are not laid out in its way.
// arrows.cpp
std::optional<Outline> lay_out_by_arrows(TextLines lines, const ReadOptions& options,
                                         Account& account);
// columns.cpp: the first and the last few lines may be other than rules.
struct Margins {
  std::size_t above;
  std::size_t below;
};
std::optional<Outline> lay_out_by_columns(const TextLines& lines, Margins margins,
                                          const ReadOptions& options, Account& account);
std::optional<Outline> lay_out_by_pairs(const TextLines& lines, Margins margins, Account& account);
std::optional<Outline> lay_out_by_fields(const TextLines& lines, char separator, Account& account);
// data.cpp
std::optional<Outline> lay_out_as_data(const SourceFile& file, const ReadOptions& options,
                                       Account& account);

// surroundings.cpp: accounts for the lines that are not rules. `arrow` is for a message.
void take_surroundings(const TextLines& others, std::string_view arrow, Outline& outline,
                       Account& account);
// Whether a line is a heading such as "Terminals: a b", rather than a rule.
bool is_declaration(std::string_view text);

// labels.cpp. Labels are short, and std::regex recurses over all that it is given.
constexpr std::size_t longest_label = 40;
std::optional<std::string_view> after_label(const std::regex& label, std::string_view text);
std::string_view without_label(std::string_view line);
std::optional<std::string> start_in_label(std::string_view line);  // of G[S]:
void unwrap_rules(TextLines& lines);

// endings.cpp: takes off what ends each rule or wraps its right side, and takes out the patterns of
// tokens.
void trim_rules(Outline& outline, const std::optional<std::string>& terminator,
                const std::set<std::size_t>& unterminated, Diagnostics& diagnostics);

// ---- Words

struct SplitGrammar {
  std::vector<SplitRule> rules;
  bool is_ebnf = false;
  bool has_short_names = false;  // every nonterminal is one capital letter
};

// words.cpp: cuts each side into symbols.
SplitGrammar split_into_words(const Outline& outline, const ReadOptions& options,
                              Diagnostics& diagnostics);
// A capital letter, with any primes or digits.
bool is_short_name(std::string_view name);

// classes.cpp: the length of the [a-z] that starts a text, or 0. One with no range, such as [eE],
// counts only if it is `expected`.
std::size_t class_length(std::string_view text, bool is_expected = false);
Piece class_piece(std::string_view text);
// Whether the file leaves = or / bare, or quotes nothing. A bare - is then a terminal too.
bool has_bare_operators(const std::vector<SplitRule>& rules, const std::set<std::string>& heads);
// Works out "a".."z", a | ... | z, and the exceptions of EBNF.
void expand_ranges(SplitGrammar& split, Diagnostics& diagnostics);

// ebnf.cpp
bool has_iso_arrow(Location rule);  // a plain =
bool looks_like_ebnf(const std::vector<SplitRule>& rules,
                     const std::set<std::string, std::less<>>& nonterminals);
// One with a square or curly bracket, or a suffix; or null.
const SplitRule* first_rule_like_ebnf(const std::vector<SplitRule>& rules);
// A rule for each alternative, and for each EBNF bracket.
std::vector<grammar::WrittenRule> alternatives_of(const SplitGrammar& split);

// signs.cpp: takes out what stands for the empty string, and for the end of input.
void remove_signs(grammar::WrittenGrammar& written, const Outline& outline,
                  const ReadOptions& options, Diagnostics& diagnostics);
void remove_end_token(grammar::WrittenGrammar& written, Diagnostics& diagnostics);  // EOF

// doubts.cpp: notes the terminals that may have been meant as something else.
void note_doubtful_terminals(const grammar::WrittenGrammar& written, const SplitGrammar& split,
                             const ReadOptions& options, Diagnostics& diagnostics);

// slips.cpp
// Names that have no rules, though they are written like those that do.
void note_undefined_names(const std::vector<grammar::WrittenRule>& rules,
                          const std::set<std::string>& declared, Diagnostics& diagnostics);
void note_repeated_rule(const std::vector<grammar::WrittenRule>& rules, Diagnostics& diagnostics);
void note_doubled_bar(const std::vector<SplitRule>& rules, Diagnostics& diagnostics);

// ---- Formats with a specification

grammar::WrittenGrammar read_jflap(const SourceFile& file);
grammar::WrittenGrammar read_antlr(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace tacit::labs
