// What programs mean. Each is run at every level, on the interpreter and the emulator.
#include <gtest/gtest.h>

#include "tests/helpers/programs.h"
#include "tests/helpers/text.h"

namespace tacit::test {
namespace {

TEST(Language, UndeclaredVariablesBelongToTheOutsideWorld) {
  EXPECT_EQ(agreed_summary("a = b + c * d; x = a - e; y = (a + b) * (c + d);",
                           {.values = {{"b", 2}, {"c", 3}, {"d", 4}, {"e", 5}}}),
            "[a=14][b=2][c=3][d=4][e=5][x=9][y=112]");
}

TEST(Language, ArithmeticWrapsAndTruncates) {
  EXPECT_EQ(agreed_summary(
                "println(big + 1); println(-7 / two); println(-7 % two); println(-7 >> two - 1);"
                "println((big + 1) / minus); println((big + 1) % minus); println(1 << two * 9);",
                {.values = {{"big", 32767}, {"two", 2}, {"minus", -1}}}),
            "-32768\n-3\n-1\n-4\n-32768\n0\n4\n[big=32767][minus=-1][two=2]");
}

TEST(Language, FaultsAreTheSameAtEveryLevel) {
  EXPECT_EQ(agreed_summary("println(1); 5 / zero; println(2);"), "1\n[division by zero]");
  EXPECT_EQ(agreed_summary("long n = 100000; println(n % zero);"), "[division by zero]");
  EXPECT_EQ(agreed_summary("println(1 / 0);"), "[division by zero]");
  EXPECT_EQ(agreed_summary("int f(int n) { return f(n + 1); } f(0);"), "[stack overflow]");
  EXPECT_EQ(agreed_summary("int f(int n) { int a[20000]; a[n] = n; return f(a[0]) + 1; } f(0);"),
            "[stack overflow]");
  EXPECT_EQ(agreed_summary("for (;;);", {.step_limit = 1000}), "[limit]");
}

TEST(Volatile, EachAccessToAStructOrABitFieldIsMadeOnce) {
  const auto loads_in = [](const std::string& body) {
    return occurrences(
        listing_of("volatile struct { unsigned a : 3, b : 4; } s; struct { volatile int i; } m, n;"
                   "void f(void) {" +
                       body + "}",
                   Level::speed, Language::c),
        "volatile t");
  };
  EXPECT_EQ(loads_in("s.a |= 1;"), 1U);
  EXPECT_EQ(loads_in("s.b++; s.a = 2;"), 2U);
  EXPECT_EQ(loads_in("n = m; n = m;"), 2 * loads_in("n = m;"));
  EXPECT_GT(loads_in("m = m;"), 0U);
}

}  // namespace
}  // namespace tacit::test
