// The passes that come last, once the ranges of values are known.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "opt/optimise.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/text.h"

namespace tacit::test {
namespace {

bool listing_has(std::string_view program, std::string_view text) {
  return contains(listing_of(program, Level::speed), text);
}

std::ptrdiff_t times_applied(std::string_view rule, std::string_view text) {
  Sources file("test", text);
  ir::Program program = optimised(file, Level::none);
  std::vector<ir::Rewrite> rewrites;
  opt::optimise(program, Level::speed, {&rewrites});
  return std::count_if(rewrites.begin(), rewrites.end(),
                       [&](const ir::Rewrite& each) { return each.rule == rule; });
}

TEST(ValueRanges, ACounterFromZeroNeedsNoSign) {
  EXPECT_TRUE(listing_has(
      "int f(int n, int d) { int s = 0; for (int i = 0; i < n; i++) s += i / 4; return s; }",
      ">> 2"));
  EXPECT_FALSE(listing_has(
      "int f(int n) { int s = 0; for (int i = 0; i < n; i++) s += i / 4; return s; }", ">> 15"));
}

TEST(ValueRanges, ReachACalleeFromAllItsCalls) {
  const std::string function =
      "int f(int x) { int s = 0; for (int i = 0; i < 30; i++) { s += x / 8; putchar(0); } return "
      "s; }";
  EXPECT_FALSE(listing_has(function + "y = f(a & 63) + f(b & 255);", ">> 15"));
  EXPECT_TRUE(listing_has(function + "y = f(a & 63) + f(b);", ">> 15"));
}

TEST(RangeChecks, TwoTestsBecomeOne) {
  const std::string inside = "int f(int x) { if (x < 0 || x >= 40) return 0; return 1; }";
  EXPECT_TRUE(listing_has(inside, "unsigned x"));
  EXPECT_EQ(agreed_summary(inside + "for (int i = n - 3; i < 44; i++) s += f(i);"), "[n=0][s=40]");
}

TEST(Division, ByShiftsIsExactForEveryDividend) {
  for (const int divisor : {3, 7, 10, 100, 641, 1000, 10007, 32767}) {
    const std::string program = fmt::format(
        "volatile int hidden = {0}; int d = hidden; int x = 0;"
        "do {{ unsigned u = x, small = u >> 4; wrong += x / {0} != x / d || x % {0} != x % d ||"
        "u / {0} != u / d || u % {0} != u % d || small / {0} != small / d; }} while (++x != 0);",
        divisor);
    EXPECT_EQ(run(program, {.engine = Engine::interpreter}).summary(), "[wrong=0]") << divisor;
  }
  EXPECT_FALSE(contains(masm_of("int f(int x) { return x / 10; }", Level::speed), "MUL"));
}

TEST(Division, OneGivesBothQuotientAndRemainder) {
  const std::string code = masm_of(
      "unsigned q, r; void f(unsigned a, unsigned b) { r = a % b; q = a / b; }", Level::speed);
  EXPECT_EQ(occurrences(code, "DIV"), 1U);
  EXPECT_EQ(agreed_summary("int a = x - 47, b = y + 5; q = a / b; a++; r = a % b; p = a / b;"),
            "[p=-9][q=-9][r=-1][x=0][y=0]");
}

TEST(Division, OfALongByAWordNeedsNoCall) {
  EXPECT_FALSE(
      contains(masm_of("long f(long a) { return a / 1000 + a % 1000; }", Level::speed), "CALL __"));
  EXPECT_EQ(
      agreed_summary("long v[] = {-2147483647 - 1, -65536001, 999, 65535999, 2147483647};"
                     "for (int i = 0; i < 5; i++) { println(v[i] / 1000); println(v[i] % 1000); }"),
      "-2147483\n-648\n-65536\n-1\n0\n999\n65535\n999\n2147483\n647\n");
}

TEST(Division, OfLongsIsExactRoundEveryPowerOfTwo) {
  const auto near = [](int i) { return (std::uint32_t{1} << i / 3) + i % 3 - 1; };
  std::uint32_t sum = 0;
  const auto add = [&](std::uint32_t a, std::uint32_t b) { sum = sum * 31 + a / b * 7 + a % b; };
  for (int i = 45; i < 96; i += 2) {
    for (int j = 45; j < 96; ++j) {
      add(near(i), near(j));
      add(-near(i), near(j));
      add(near(j) * (i * i) - 1, near(j));
      add(-near(i), near(j) * 3);
    }
  }
  EXPECT_EQ(run("unsigned long near(int i) { return (1UL << i / 3) + i % 3 - 1; }"
                "unsigned long sum;"
                "void add(unsigned long a, unsigned long b) { sum = sum * 31 + a / b * 7 + a % b; }"
                "for (int i = 45; i < 96; i += 2) for (int j = 45; j < 96; j++) {"
                "  add(near(i), near(j)); add(-near(i), near(j));"
                "  add(near(j) * (i * i) - 1, near(j)); add(-near(i), near(j) * 3); }"
                "printf(\"%lu\", sum);",
                {.engine = Engine::emulator})
                .summary(),
            std::to_string(sum));
}

// The least of the odd elements, with a place that is outside the array until there is one.
constexpr std::string_view search =
    "int a[] = {{8, 7, 2, 9, 5, 4, 3, 6, 5, 0, 7}};"
    "int least(int n) {{ int m = -1; for (int j = 0; j < n; j++) {{"
    "  if (a[j] & 1 && (m < 0 || a[j] < a[m])) m = j; {} }} return m; }}"
    "for (int k = n; k <= 11; k++) putchar('1' + least(k));";

TEST(Loads, AreMadeAgainIfAnythingCanChangeThem) {
  EXPECT_EQ(agreed_summary(fmt::format(search, "")), "002225577777[n=0]");
  EXPECT_EQ(agreed_summary(fmt::format(search, "if (j == 2) a[1] = 1;")), "002222222222[n=0]");
  EXPECT_EQ(agreed_summary(fmt::format(search, "if (j == 7) m = 3;")), "002225574999[n=0]");
}

TEST(PartialUnrolling, EveryTripCountIsRightUpToTheEdges) {
  const std::string loop =
      "int f({0} from, {0} to) {{ int turns = 0; for ({0} i = from; i {1} to; i += {2}) turns += "
      "3; return turns / 3; }}"
      "volatile {0} edge = {3}; for (int n = 0; n < 11; n++) wrong += f({4}) != n + {5};";
  const auto tried = [&](auto... parts) {
    return agreed_summary(fmt::format(fmt::runtime(loop), parts...));
  };
  EXPECT_EQ(tried("int", "<", 1, "32767", "edge - n, edge", 0), "[wrong=0]");
  EXPECT_EQ(tried("int", "<", 1, "-32768", "edge, edge + n", 0), "[wrong=0]");
  EXPECT_EQ(tried("int", ">=", -2, "32767", "edge, edge - 2 * n", 1), "[wrong=0]");
  EXPECT_EQ(tried("unsigned", "<=", 1, "0", "edge, edge + n", 1), "[wrong=0]");
  EXPECT_EQ(tried("unsigned", ">", -1, "0", "edge + n, edge", 0), "[wrong=0]");
  EXPECT_EQ(tried("unsigned", "!=", 1, "65530", "edge, edge + n", 0), "[wrong=0]");
}

TEST(PartialUnrolling, PutsTheStepsIntoTheAddresses) {
  EXPECT_TRUE(listing_has(
      "char a[99]; int f(int n) { int s = 0; for (int i = 0; i < n; i++) s += a[i]; return s; }",
      " + 3]"));
}

TEST(LoopIdioms, FillsAndCopiesLeaveTheirCountersRight) {
  const std::string fill =
      "char a[9]; for (i = 1; i <= n + 7; i++) a[i] = 'x'; a[0] = '['; a[8] = 0; puts(a);";
  EXPECT_TRUE(contains(masm_of(fill, Level::speed), "REP STOSW"));
  EXPECT_EQ(agreed_summary(fill), "[xxxxxxx\n[i=8][n=0]");
  EXPECT_EQ(agreed_summary("int a[4] = {1, 2, 3, 4}, b[4]; int i = 2; do b[i] = a[i]; while (++i < "
                           "n); x = b[2] + b[3];"),
            "[n=0][x=3]");
}

TEST(LoopIdioms, ACopyThatOverlapsStillRepeats) {
  const std::string copy =
      "char a[] = \"ab......\"; for (int i = 0; i < n + 6; i++) a[i + 2] = a[i]; puts(a);";
  EXPECT_TRUE(contains(masm_of(copy, Level::speed), "REP MOVSB"));
  EXPECT_EQ(agreed_summary(copy), "abababab\n[n=0]");
}

TEST(ConstantArguments, AreNotPassed) {
  const std::string sum =
      "int v[] = {1, 2, 3, 4}, w[] = {5, 6, 7, 8};"
      "int sum(int* p, int n) { return n == 0 ? 0 : p[n - 1] - sum(p, n - 1); }";
  EXPECT_TRUE(listing_has(sum + "x = sum(v, n + 4) + sum(v, n);", "int sum(n"));
  EXPECT_EQ(agreed_summary(sum + "x = sum(v, n + 4); y = sum(w, n + 3);"), "[n=0][x=2][y=6]");
}

TEST(PartialInlining, AreTestedBeforeTheCall) {
  const std::string paths =
      "int f(int a, int b) { if (a == 0 || b == 0) return 1; return f(a - 1, b) - -f(a, b - 1); } "
      "x = f(x + 5, x + 4);";
  EXPECT_EQ(agreed_summary(paths), "[x=126]");
  EXPECT_EQ(times_applied("partial inlining", paths), 2);
}

}  // namespace
}  // namespace tacit::test
