// What programs mean. Each is run at every level, on the interpreter and the emulator.
#include <gtest/gtest.h>

#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

TEST(Language, UndeclaredVariablesBelongToTheOutsideWorld) {
  EXPECT_EQ(agreed_summary("a = b + c * d; x = a - e; y = (a + b) * (c + d);",
                           {.values = {{"b", 2}, {"c", 3}, {"d", 4}, {"e", 5}}}),
            "[a=14][b=2][c=3][d=4][e=5][x=9][y=112]");
}

TEST(Language, TopLevelStatementsRunBeforeMain) {
  EXPECT_EQ(agreed_summary("int g = 1; int main(void) { println(g); return g + 1; } g = g * 6;"),
            "6\n[exit 7]");
}

TEST(Language, ExitKeepsTheLatestValues) {
  EXPECT_EQ(agreed_summary("for (n = 0;; n++) if (n == 5) exit(3);"), "[n=5][exit 3]");
}

TEST(Language, ArithmeticWrapsAndTruncates) {
  EXPECT_EQ(agreed_summary(
                "println(big + 1); println(-7 / two); println(-7 % two); println(-7 >> two - 1);"
                "println((big + 1) / minus); println((big + 1) % minus); println(1 << two * 9);",
                {.values = {{"big", 32767}, {"two", 2}, {"minus", -1}}}),
            "-32768\n-3\n-1\n-4\n-32768\n0\n4\n[big=32767][minus=-1][two=2]");
}

TEST(Language, ConversionsAreThoseOfASixteenBitInt) {
  EXPECT_EQ(
      agreed_summary(
          "char c = 200; unsigned char u = 200; unsigned n = 65535; long l = -1; bool b = 256;"
          "println(c); println(u + u); println(n + 1); println(n + 1L); println(-1 < n);"
          "println(l < n); println((unsigned long)l); println(b); println(40000); println(sizeof "
          "40000);"),
      "-56\n400\n0\n65536\n0\n1\n4294967295\n1\n40000\n4\n");
}

TEST(Language, LongDivisionCoversEverySizeOfDivisor) {
  EXPECT_EQ(
      agreed_summary(
          "unsigned long d[] = {7, 65535, 65536, 131071, 0x80000000, 0xFFFFFFFF}, n = 0xFFFFFFFE;"
          "for (int i = 0; i < 6; i++) printf(\"%lu+%lu \", n / d[i], n % d[i]);"
          "long m = -2147483647 - 1; println(m / (long)d[5]); println(m % 1000003);"),
      "613566756+2 65536+65534 65535+65534 32768+32766 1+2147483646 0+4294967294 "
      "-2147483648\n-477207\n");
}

TEST(Language, LogicShortCircuits) {
  EXPECT_EQ(agreed_summary(
                "int say(int n) { println(n); return n; }"
                "a = say(0) && say(1); b = say(2) || say(3); c = say(0) ? say(4) : (say(5), 6);"),
            "0\n2\n0\n5\n[a=0][b=1][c=6]");
}

TEST(Language, IncrementsGiveTheOldOrTheNewValue) {
  EXPECT_EQ(agreed_summary(
                "int w[2] = {5, 9}, k = 3, *p = w; a = k--; b = --k; c = (*p++)++; d = *p + w[0];"),
            "[a=3][b=1][c=5][d=15]");
}

TEST(Language, StructsAreCopiedPassedAndReturned) {
  EXPECT_EQ(agreed_summary("typedef struct { char tag; long big; int list[3]; } T;"
                           "T bump(T t) { t.big++; t.list[2] *= 2; return t; }"
                           "T first = {'a', 65535, {1, 2, 3}}, second; second = bump(first);"
                           "printf(\"%c %ld %d %ld %d\", second.tag, second.big, second.list[2], "
                           "first.big, sizeof(T));"),
            "a 65536 6 65535 12");
}

TEST(Language, InitialisersFillArraysOfAnyDimension) {
  EXPECT_EQ(
      agreed_summary(
          "int m[2][2][3] = {{{1}, {2, 3}}, 4, 5, 6, 7}; int *inner = &m[1][0][2];"
          "char words[][4] = {\"ab\", \"cde\"}; const char *tail = \"xyz\" + 1;"
          "int main(void) { int local[5] = {8};"
          " printf(\"%d%d%d%d%d%d %s %s %d\", m[0][0][1], m[0][1][1], *inner, m[1][1][0], local[0],"
          " local[4], words[1], tail, &m[1][1][2] - &m[0][0][0]); }"),
      "036780 cde yz 11");
}

TEST(Language, SwitchFallsThroughUntilABreak) {
  EXPECT_EQ(
      agreed_summary("enum { A = 1, B, C = 5 }; for (int i = 0; i < 6; i++) {"
                     " switch (i) { default: putchar('d'); case A: putchar('a'); break;"
                     " case B: continue; case C:; char c = 'c'; putchar(c); } putchar(' '); }"),
      "da a da da c ");
}

TEST(Language, ATypeNameCanBeHidden) {
  EXPECT_EQ(agreed_summary("typedef long T; int f(int T) { return T * 2; } { int T = 3; a = T * "
                           "f(T); } T *p; b = sizeof *p;"),
            "[a=18][b=4]");
}

TEST(Language, VariablesStartAtZeroAndStaticsPersist) {
  EXPECT_EQ(agreed_summary(
                "int all[300]; int count(void) { static int n; int unset; return ++n + unset; }"
                "for (int i = 0; i < 300; i++) sum += all[i]; count(); last = count();"),
            "[last=2][sum=0]");
}

TEST(Language, APointerToALocalSurvivesRecursion) {
  EXPECT_EQ(agreed_summary("void down(int n, int *above) { int here = n; if (n) down(n - 1, "
                           "&here); *above += here; }"
                           "down(100, &total);"),
            "[total=5050]");
}

TEST(Language, RecursionCanGoThousandsDeep) {
  EXPECT_EQ(
      agreed_summary("int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); } println(sum(3000));"),
      "-20484\n");
}

TEST(Language, AProgramsOwnDefinitionWins) {
  EXPECT_EQ(agreed_summary(
                "void print(int n) { putchar('0' + n); } int read = 4; print(read); println(5);"),
            "45\n");
}

TEST(Language, NamesThatAssemblersReserveStillWork) {
  EXPECT_EQ(agreed_summary("word = 1; WORD = 2; C = 3; ax = 4; end = 5; t0 = 6; L1 = 7; start = "
                           "word + WORD; rel = param;"),
            "[C=3][L1=7][WORD=2][ax=4][end=5][param=0][rel=0][start=3][t0=6][word=1]");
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

}  // namespace
}  // namespace tacit::test
