// Jump tables, and conditional jumps that must go further than they reach.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

// Prints a letter for each value from -20 to 20 but those that have no case.
std::string switch_over(std::string_view type, const std::vector<int>& values, int padding = 0) {
  std::string cases;
  char letter = 'a';
  for (const int value : values) {
    cases += fmt::format("case ({}){}:", type, value);
    for (int i = 0; i < padding; ++i) cases += fmt::format("noise[n & 7] += {};", value + i);
    cases += fmt::format("return '{}';", letter++);
  }
  return fmt::format(
      "volatile int unknown; int noise[8]; int f({0}* p, int n) {{ switch (*p) {{ {1} }} return 0; "
      "}}"
      "for (int n = -20; n <= 20; n++) {{ {0} v = n + unknown; if (f(&v, n)) putchar(f(&v, n)); }}",
      type, cases);
}

bool has_table(const std::string& program) {
  return masm_of(program, Level::speed).find("JMP WORD PTR CS:") != std::string::npos;
}

TEST(JumpTables, AreMadeOnlyForManyCasesCloseTogether) {
  EXPECT_TRUE(has_table(switch_over("int", {3, 4, 5, 7, 8, 10, 11})));
  EXPECT_TRUE(has_table(switch_over("char", {3, 4, 5, 7, 8, 10, 11})));
  EXPECT_FALSE(has_table(switch_over("int", {3, 4, 5})));
  EXPECT_FALSE(has_table(switch_over("int", {3, 4, 5, 7, 8, 10, 1100})));
}

TEST(JumpTables, ReachEachCaseAndNoOther) {
  for (const std::string_view type : {"char", "unsigned char", "int", "unsigned", "long"}) {
    for (const int lowest : {-15, -3, 0, 6}) {
      std::vector<int> values;
      for (const int distance : {0, 1, 2, 4, 5, 7, 9}) values.push_back(lowest + distance);
      EXPECT_EQ(agreed_summary(switch_over(type, values)), "abcdefg") << type << ' ' << lowest;
    }
  }
}

TEST(FarJumps, ReachCasesOfEveryLength) {
  for (int padding = 1; padding < 40; padding += 6) {
    EXPECT_EQ(agreed_summary(switch_over("int", {-19, -9, 0, 9, 19}, padding)), "abcde") << padding;
  }
}

}  // namespace
}  // namespace tacit::test
