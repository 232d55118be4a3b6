// The recognisers against their definitions, and `simplify` against the calculator.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "labs/small/expressions/calculator.h"
#include "labs/small/expressions/simplifier.h"
#include "lexer/labs/expression_reader.h"
#include "lexer/labs/recognizers.h"

namespace tacit::test {
namespace {

std::string times(std::size_t count, const std::string& part) {
  std::string text;
  while (count-- > 0) text += part;
  return text;
}

void for_each_word(std::string_view letters, std::size_t longest, std::string& word,
                   const auto& visit) {
  visit(word);
  for (const char letter : word.size() < longest ? letters : "") {
    word.push_back(letter);
    for_each_word(letters, longest, word, visit);
    word.pop_back();
  }
}

TEST(Recognizers, AgreeWithTheirDefinitionsUpTo14Letters) {
  std::string start;
  std::size_t wrong = 0;
  for_each_word("ab", 14, start, [&](const std::string& word) {
    const std::size_t a = std::count(word.begin(), word.end(), 'a');
    const std::size_t b = word.size() - a;
    const std::size_t n = word.size() / 6;
    wrong += lexer::has_odd_a_even_b(word) != (a % 2 == 1 && b % 2 == 0) ? 1 : 0;
    wrong += lexer::is_anbm(word) != (a != b && word == times(a, "a") + times(b, "b")) ? 1 : 0;
    wrong += lexer::is_ab_bbaa(word) != (word == "ab" + times(n, "bbaa") + "bba" + times(n, "ba"))
                 ? 1
                 : 0;
  });
  for_each_word("abc", 14, start, [&](const std::string& word) {
    wrong += lexer::contains_bca(word) != (word.find("bca") != std::string::npos) ? 1 : 0;
  });
  EXPECT_EQ(wrong, 0U);
}

TEST(Recognizers, TakeAMillionLettersAndNoOtherLetter) {
  EXPECT_TRUE(lexer::is_anbm(times(500'001, "a") + times(500'000, "b")));
  EXPECT_FALSE(lexer::is_anbm(times(500'000, "a") + times(500'000, "b")));
  EXPECT_TRUE(lexer::is_ab_bbaa("ab" + times(170'000, "bbaa") + "bba" + times(170'000, "ba")));
  EXPECT_FALSE(lexer::has_odd_a_even_b("axbb"));
  EXPECT_FALSE(lexer::contains_bca("bcax"));
  EXPECT_FALSE(lexer::is_anbm("aax"));
}

std::string random_expression(std::mt19937& random, int depth) {
  if (depth == 0 || random() % 6 == 0)
    return std::array{"a", "b", "a", "b", "0", "1", "2", "3", "4", "8", "-1", "-2"}[random() % 12];
  const std::string left = random_expression(random, depth - 1);
  if (random() % 8 == 0) return "-(" + left + ')';
  return fmt::format("({}{}{})", left, "++--**//%"[random() % 9],
                     random_expression(random, depth - 1));
}

std::optional<std::int64_t> value_of(const std::string& text, int a, int b) {
  const SourceFile line("line", fmt::format("a = {}; b = {}; {}", a, b, text));
  Diagnostics diagnostics;
  labs::Calculator calculator;
  std::optional<std::int64_t> value;
  for (const grammar::Formula& formula : lexer::read_formulas(line, diagnostics))
    value = calculator.evaluate(formula, diagnostics);
  return value;
}

std::optional<std::string> simplified(const std::string& text,
                                      labs::Signedness signedness = labs::Signedness::signed_) {
  const SourceFile line("line", text);
  Diagnostics diagnostics;
  const auto result = labs::simplify(lexer::read_formulas(line, diagnostics).at(0), signedness,
                                     labs::Working::hidden, diagnostics);
  return result ? std::optional(result->infix) : std::nullopt;
}

TEST(Simplify, NeverChangesAValue) {
  int compared = 0;
  for (std::uint32_t seed = 1; seed <= 3000 && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string text = random_expression(random, 3);
    const std::optional<std::string> result = simplified(text);
    for (const auto& [a, b] : {std::pair{-3, 2}, {1, -1}, {0, 3}, {-1, -3}}) {
      const std::optional<std::int64_t> expected = value_of(text, a, b);
      if (!expected || std::abs(*expected) > INT16_MAX) continue;
      ++compared;
      EXPECT_EQ(value_of(result.value(), a, b), expected) << text << " gave " << *result;
    }
  }
  EXPECT_GT(compared, 5000);
}

TEST(Simplify, GivesTheClassroomsAnswers) {
  for (const auto& [given, expected] :
       std::vector<std::pair<std::string, std::string>>{{"2 * 3 + b * 1", "6+b"},
                                                        {"a + 0", "a"},
                                                        {"(b * 0) + (c + 0)", "c"},
                                                        {"a*2", "a<<1"},
                                                        {"x*8", "x<<3"},
                                                        {"x - x", "0"},
                                                        {"(a+b)*c", "(a+b)*c"},
                                                        {"a*2+b", "(a<<1)+b"},
                                                        {"a/2", "(a+(a<0))>>1"},
                                                        {"x = (a*2)*3", "x = a*6"},
                                                        {"a+(b-c)", "a+b-c"},
                                                        {"a-(b-c)", "a-(b-c)"},
                                                        {"a*(b/c)", "a*(b/c)"},
                                                        {"(a+b)-(b+a)", "0"},
                                                        {"a - -3", "a+3"},
                                                        {"100000*2", "200000"}}) {
    EXPECT_EQ(simplified(given), expected);
  }
  EXPECT_EQ(simplified("a/2", labs::Signedness::unsigned_), "a>>1");
  EXPECT_EQ(simplified("x/4 + x%8", labs::Signedness::unsigned_), "(x>>2)+(x&7)");
  EXPECT_EQ(simplified("a/(b-b)"), std::nullopt);
  EXPECT_EQ(simplified(times(100'000, "-(") + 'a' + times(100'000, ")")), "a");
  EXPECT_LT(simplified('a' + times(1000, "/2")).value().size(), 5000U);
}

}  // namespace
}  // namespace tacit::test
