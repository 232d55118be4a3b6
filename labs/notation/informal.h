// The stages of reading a grammar that is written as in a book. Private to this folder.
#pragma once

#include <set>
#include <utility>

#include "labs/notation/reader.h"
#include "support/diagnostics.h"

namespace tacit::labs {

struct TextLine {
  std::string text;
  Location where;
};

// lines.cpp: those that are not blank, without their comments, and with plain quotes and spaces.
std::vector<TextLine> clean_lines(const SourceFile& file, Diagnostics& diagnostics);
// The length of the quoted word that starts at `at`, or 0 if there is none.
std::size_t quoted_length(std::string_view text, std::size_t at);
bool is_name_byte(std::string_view text, std::size_t at);
std::vector<std::string> blank_separated(std::string_view text);

struct RuleText {
  std::string left;
  std::string right;  // with all its alternatives
  Location where;
};

struct Outline {
  std::vector<RuleText> rules;
  std::vector<TextLine> directives;  // %left and its like
  std::set<std::string> listed_symbols;
  std::optional<std::string> start;
};

// labels.cpp
std::string_view without_label(std::string_view line);
std::optional<std::string> start_in_label(std::string_view line);  // of G[S]:
void unwrap_rule_set(std::vector<TextLine>& lines);
void remove_trailing_numbers(std::vector<RuleText>& rules);

// outline.cpp: finds the rules among the lines.
Outline outline_of(const std::vector<TextLine>& lines, const ReadOptions& options,
                   Diagnostics& diagnostics);

struct Piece {
  grammar::Word word;
  bool is_bar = false;
  bool follows_space = true;

  bool is_bare(std::string_view text) const {
    return !is_bar && word.quotes == grammar::Quotes::none && word.text == text;
  }
};
using Pieces = std::vector<Piece>;

struct SplitRule {
  std::vector<grammar::Word> left;
  Pieces right;
  Location where;
};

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

// ebnf.cpp
bool looks_like_ebnf(const std::vector<SplitRule>& rules,
                     const std::set<std::string, std::less<>>& nonterminals);
// One with a square or curly bracket, or a suffix; or null.
const SplitRule* first_rule_like_ebnf(const std::vector<SplitRule>& rules);
// A rule for each alternative, and for each EBNF bracket.
std::vector<grammar::WrittenRule> alternatives_of(const SplitGrammar& split);

// signs.cpp: takes out what stands for the empty string, and for the end of input.
void remove_signs(grammar::WrittenGrammar& written, const ReadOptions& options,
                  Diagnostics& diagnostics);

// jflap.cpp
grammar::WrittenGrammar read_jflap(const SourceFile& file);

}  // namespace tacit::labs
