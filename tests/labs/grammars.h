// Grammars for tests: read from text, or made at random, and the languages that they really have.
#pragma once

#include <set>

#include "labs/cfg/notation/reader.h"
#include "labs/views/tables/table_view.h"

namespace tacit::test {

// Throws std::runtime_error, with the diagnostics, if the text cannot be read.
labs::Grammar grammar_of(std::string_view text, const labs::ReadOptions& options = {},
                         const std::string& name = "test");
// "S → a S; S → ε", without the start rule.
std::string rules_of(const labs::Grammar& grammar);

// Small, and rich in ε-rules unless it is to be an operator grammar. Its start symbol is
// productive.
enum class Shape : std::uint8_t { any, operator_grammar };
std::string random_grammar(std::uint32_t seed, Shape shape = Shape::any);

// By brute force: every sentence up to a length, where each terminal is one letter.
std::set<std::string> sentences_of(const labs::Grammar& grammar, std::size_t longest);
std::vector<std::string> all_words(std::string_view letters, std::size_t longest);

labs::Parse parse_text(const labs::Grammar& grammar, const labs::Parser& parser,
                       std::string_view text);

}  // namespace tacit::test
