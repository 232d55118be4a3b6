// The passes that make and reshape loops: what they leave, and that it still computes the same.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

bool leaves(std::string_view program, std::string_view text) {
  return listing_of(program, Level::speed).find(text) != std::string::npos;
}

TEST(TailRecursion, BecomesALoopWithItsArgumentsExchangedAtOnce) {
  const std::string gcd = "int gcd(int a, int b) { return b == 0 ? a : gcd(b, a % b); }";
  EXPECT_FALSE(leaves(gcd, "call gcd"));
  EXPECT_EQ(agreed_summary(gcd + "x = gcd(84, y + 60);"), "[x=12][y=0]");
  EXPECT_NE(listing_of(gcd, Level::classroom).find("call gcd"), std::string::npos);
}

TEST(TailRecursion, GathersSumsAndProducts) {
  const std::string functions =
      "long product(int n) { if (n < 2) return 1; return n * product(n - 1); }"
      "int sum(int n) { return n == 0 ? 7 : sum(n - 1) + n; }";
  EXPECT_FALSE(leaves(functions, "call"));
  EXPECT_EQ(agreed_summary(functions + "println(product(n + 12)); println(sum(n + 100));"),
            "479001600\n5057\n[n=0]");
}

TEST(TailRecursion, KeepsTheCallsThatItMust) {
  // A difference, a sum mixed with a product, a term that the call changes, and a local's address.
  EXPECT_EQ(agreed_summary("int f(int n) { return n == 0 ? 0 : n - f(n - 1); } x = f(x + 9);"),
            "[x=5]");
  EXPECT_EQ(agreed_summary("int f(int n) { if (n == 0) return 1; if (n & 1) return f(n - 1) + 3;"
                           "return 2 * f(n - 1); } x = f(x + 4);"),
            "[x=22]");
  EXPECT_EQ(agreed_summary("func int f(n); if n == 0 goto E; g = g + 1; t1 = n - 1; param t1;"
                           "t2 = call f, 1; t3 = t2 + g; return t3; E: return 0; endfunc;"
                           "g = 0; param 3; x = call f, 1",
                           {.language = Language::tac}),
            "[g=3][x=9]");
  EXPECT_EQ(agreed_summary("int f(int n, int* p) { int own = n; if (n == 0) return *p;"
                           "return f(n - 1, &own); } x = f(x + 3, 0);"),
            "[x=1]");
}

TEST(Unrolling, AShortCountedLoopIsWrittenOut) {
  const std::string four =
      "int f(int* a) { int s = 0; for (int i = 0; i < 4; i++) s += a[i]; return s; }";
  EXPECT_FALSE(leaves(four, "goto"));
  EXPECT_TRUE(leaves(
      "int f(int* a) { int s = 0; for (int i = 0; i < 99; i++) s += a[i]; return s; }", "goto"));
  EXPECT_EQ(agreed_summary(four + "int v[] = {1, 20, 300, 4000, 5}; x = f(v);"), "[x=4321]");
}

TEST(InductionVariables, AColumnIsWalkedByAdding) {
  const std::string column =
      "int grid[20][20]; int f(int j, int n) { int s = 0; for (int k = 0; k < n; k++) s += "
      "grid[k][j]; return s; }";
  EXPECT_TRUE(leaves(column, " + 40"));
  EXPECT_EQ(agreed_summary(column + "for (i = 0; i < 20; i++) grid[i][3] = i; x = f(3, i);"),
            "[i=20][x=190]");
}

TEST(InductionVariables, StayRightWhenTheyWrapAndWhenTheCounterMovesTwice) {
  std::int16_t expected = 0;
  for (int k = 30000; k > -30000; k -= 7) {
    if (k % 3 == 0) k -= 100;
    expected = static_cast<std::int16_t>(expected ^ (5 - k * 1234));
  }
  EXPECT_EQ(agreed_summary("for (int k = 30000; k > -30000; k -= 7) { if (k % 3 == 0) k -= 100;"
                           "x ^= 5 - k * 1234; }"),
            fmt::format("[x={}]", expected));
}

}  // namespace
}  // namespace tacit::test
