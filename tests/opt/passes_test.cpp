// Each pass and rule: text in, text out.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "tests/helpers/programs.h"
#include "tests/helpers/text.h"

namespace tacit::test {
namespace {

std::string after(Level level, const std::string& code) {
  std::string text = listing_of(code, level, Language::tac);
  std::replace(text.begin(), text.end(), '\n', ';');
  return text;
}

std::string classroom(const std::string& code) { return after(Level::classroom, code); }

TEST(Passes, ConstantsAreFoldedAndPropagated) {
  EXPECT_EQ(classroom("t1 = 6 * 7; x = t1; y = x - 2"), "x = 42;y = 40;");
  EXPECT_EQ(classroom("x = 32767 + 1"), "x = -32768;");
  EXPECT_EQ(classroom("x = 1 / 0"), "x = 1 / 0;");
}

TEST(Passes, CopiesArePropagatedOnlyWhileTheyHold) {
  EXPECT_EQ(classroom("b = a; c = b + d"), "b = a;c = a + d;");
  EXPECT_EQ(classroom("b = a; a = e; c = b + d"), "b = a;a = e;c = b + d;");
}

TEST(Passes, AlgebraIsSimplified) {
  EXPECT_EQ(classroom("t1 = 1 * a; t2 = t1 + 0; x = t2; y = a - a"), "x = a;y = 0;");
  EXPECT_EQ(classroom("t1 = a + 2; x = t1 - 5"), "x = a - 3;");
}

TEST(Passes, StrengthIsReduced) {
  EXPECT_EQ(classroom("x = a * 8"), "x = a << 3;");
  EXPECT_EQ(classroom("x = a * 7"), "t0 = a << 3;x = t0 - a;");
  EXPECT_EQ(classroom("x = unsigned a % 16"), "x = a & 15;");
  EXPECT_EQ(classroom("x = a / 4"), "t0 = a >> 15;t1 = t0 & 3;t2 = a + t1;x = t2 >> 2;");
  EXPECT_EQ(classroom("t1 = a & 255; x = t1 / 4"), "t1 = a & 255;x = unsigned t1 >> 2;");
}

TEST(Passes, SubexpressionsAreSharedAcrossBlocksButNotPastAChange) {
  EXPECT_EQ(classroom("x = a + b; if c < d goto L; c = 0; L: y = b + a"),
            "x = a + b;if c < d goto L;c = 0;L:;y = x;");
  EXPECT_EQ(classroom("x = a + b; if c < d goto L; a = 0; L: y = a + b"),
            "x = a + b;if c < d goto L;a = 0;L:;y = a + b;");
}

TEST(Passes, AStoreThroughAPointerCanChangeOnlyWhatEscapes) {
  EXPECT_EQ(classroom("x = 1; *p = 2; y = x"), "x = 1;*p = 2;y = 1;");
  EXPECT_EQ(classroom("q = &x; x = 1; *p = 2; y = x"), "q = &x;x = 1;*p = 2;y = x;");
}

TEST(Passes, DeadAndUnreachableCodeGoes) {
  EXPECT_EQ(classroom("t1 = a * a; x = a + 1; x = a"), "x = a;");
  EXPECT_EQ(classroom("x = 1; if x > 0 goto L; x = 2; L:"), "x = 1;");
  EXPECT_EQ(classroom("t1 = 0; L: t1 = t1 + 1; n = n - 1; if n > 0 goto L"),
            "L:;n = n - 1;if n > 0 goto L;");
  EXPECT_EQ(classroom("t1 = a / b"), "t1 = a / b;");
}

TEST(Passes, JumpsAreThreaded) {
  EXPECT_EQ(classroom("if a < b goto A; x = 1; A: goto B; x = 2; B: y = 3"),
            "if a < b goto B;x = 1;B:;y = 3;");
}

TEST(Passes, SmallFunctionsAreInlinedOnlyAtO2) {
  const std::string code =
      "func int twice(n); t1 = n + n; return t1; endfunc; param a; x = call twice, 1";
  EXPECT_EQ(after(Level::speed, code), "x = a + a;");
  EXPECT_NE(classroom(code).find("call twice"), std::string::npos);
}

TEST(Passes, LoopsAreRotatedAndInvariantsHoisted) {
  const std::string code =
      "func int f(i, n, k); A: if i >= n goto B; t1 = k * n; i = i + t1; goto A; B: return i; "
      "endfunc";
  const std::string text = after(Level::speed, code);
  EXPECT_TRUE(comes_before(text, "if i >= n goto B", "t1 = k * n")) << text;
  EXPECT_NE(text.find("i = i + t1;    if i < n goto"), std::string::npos) << text;
}

TEST(Passes, LongProductsOfIntsAreNarrowed) {
  EXPECT_NE(listing_of("long f(int a, int b) { return (long)a * b; }", Level::speed)
                .find("= (long) a * b"),
            std::string::npos);
}

// `one` hides each constant from the optimiser, so the reduced form is checked against a division.
TEST(Passes, ReducedDivisionIsRightForEveryDividend) {
  for (const std::string type : {"int", "unsigned"}) {
    std::string checks;
    for (const int divisor : {2, 3, 5, 6, 7, 10, 16, 100, 641, 1000, 32767, -2, -7, -32767}) {
      checks +=
          fmt::format("d = {0} * one; wrong += x / {0} != x / d || x % {0} != x % d;", divisor);
    }
    const std::string program = fmt::format(
        "void check({0} x) {{ {0} d; {1} }} {{ {0} x = 0; do check(x); while (++x != 0); }} wrong "
        "+= one - 1;",
        type, checks);
    EXPECT_EQ(run(program, {.engine = Engine::interpreter, .values = {{"one", 1}}}).summary(),
              "[one=1][wrong=0]")
        << type;
  }
}

TEST(Explain, EachRewriteHasItsLineItsRuleAndItsCode) {
  Sources file("test", "x = 1;\ny = a * 4;");
  ir::Program program = optimised(file, Level::none);
  std::vector<ir::Rewrite> rewrites;
  opt::optimise(program, Level::classroom, {&rewrites});
  std::set<std::string> lines;
  for (const ir::Rewrite& each : rewrites) {
    lines.insert(
        fmt::format("{} {}: {} => {}", index_of(each.line), each.rule, each.before, each.after));
  }
  EXPECT_EQ(lines, (std::set<std::string>{"2 copy propagation: t0 = a * 4; y = t0 => y = a * 4",
                                          "2 strength reduction: y = a * 4 => y = a << 2"}));
}

}  // namespace
}  // namespace tacit::test
