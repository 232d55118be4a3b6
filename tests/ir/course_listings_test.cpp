// Listings as courses write them.
#include <gtest/gtest.h>

#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

std::string result_of(std::string_view text, const std::string& input = "") {
  return agreed_summary(text, {.language = Language::tac, .input = input});
}

// `kept` is set before the first call and read after the second, so it must be each call's own.
TEST(CourseListings, RecursionIsRightInEachFamily) {
  for (const char* text : {"_f:\nBeginFunc 20 (n);\n_tmp0 = n < 2;\nIfZ _tmp0 Goto _L0;\nReturn "
                           "n;\n_L0:\nPushParam n - 1;\nkept = LCall _f;\nPopParams 4;\n"
                           "PushParam n - 2;\n_tmp1 = LCall _f;\nPopParams 4;\nReturn kept + "
                           "_tmp1;\nEndFunc;\nmain:\nBeginFunc 4;\nPushParam 10;\n"
                           "_tmp2 = LCall _f;\nPushParam _tmp2;\nLCall _PrintInt;\nEndFunc;",
                           "FUNCTION f :\nPARAM n\nIF n >= #2 GOTO more\nRETURN n\nLABEL more "
                           ":\nt1 := n - #1\nARG t1\nkept := CALL f\nt1 := n - #2\nARG t1\n"
                           "v := CALL f\nv := v + kept\nRETURN v\nFUNCTION main :\nARG #10\nkept "
                           ":= CALL f\nWRITE kept\nRETURN #0",
                           "f:\nBeginFunc\nPopParam n\nif n > 1 jump L\nReturn n\nL: kept = f(n - "
                           "1)\nReturn f(n - 2) + kept\nEndFunc\nout f(10)",
                           "f:\nif n > 1 goto L1\nreturn n\nL1:\nparam n - 1\nkept = call f, "
                           "1\nparam n - 2\nt1 = call f, 1\nreturn t1 + kept\n"
                           "main:\nparam 10\nt1 = call f, 1\nprint t1",
                           "func begin f(n)\nif n LT 2 goto L1\nkept = f(n - 1)\nn = f(n - 2) + "
                           "kept\nL1\nreturn n\nfunc end\nprint f(10)"}) {
    EXPECT_EQ(result_of(text), "55\n") << text;
  }
}

TEST(CourseListings, AGlobalOfARecursiveFunctionStaysGlobal) {
  EXPECT_EQ(result_of("f:\nBeginFunc 4\ncalls = calls + 1\nIfZ n Goto L\nPushParam n - 1\nLCall "
                      "f\nL:\nEndFunc\nPushParam 3\nLCall f"),
            "[calls=4]");
}

TEST(CourseListings, FramesShowThatTwoFunctionsEachHaveAName) {
  const auto listing = [](const std::string& frame) {
    return "f:\nBeginFunc " + frame + "\ni = 7\nEndFunc\nmain:\nBeginFunc " + frame +
           "\ni = 1\nLCall f\nprint i\nEndFunc";
  };
  EXPECT_EQ(result_of(listing("4")), "1\n");
  EXPECT_EQ(result_of(listing("0")), "7\n[i=7]");
}

TEST(CourseListings, DecafHasObjectsStringsAndWordsOf32Bits) {
  EXPECT_EQ(result_of("Box.get:\nBeginFunc 4;\n_tmp0 = *(this + 4);\nReturn _tmp0 * "
                      "times;\nEndFunc;\nVTable Box =\n\tBox.get,\n;\n"
                      "main:\nBeginFunc 24;\nPushParam 8;\n_tmp1 = LCall _Alloc;\n*(_tmp1) = "
                      "Box;\n*(_tmp1 + 4) = 70000;\n_tmp2 = *(*(_tmp1));\n"
                      "PushParam 3;\nPushParam _tmp1;\ntotal = ACall _tmp2;\nPopParams "
                      "8;\nPushParam \"is \";\nLCall _PrintString;\n"
                      "PushParam total > 0;\nLCall _PrintBool;\nEndFunc;"),
            "is true[total=210000]");
}

TEST(CourseListings, NestedExpressionsFollowPrecedence) {
  EXPECT_EQ(
      result_of(
          "a[1] = 5\nx = 2 + a[3 - 2] * -(4 - 1) << 1\nx += 1\nif x < 0 && !y goto EXIT\nx = 0"),
      "[x=-25][y=0]");
  EXPECT_EQ(errors_of("x = " + std::string(5000, '~') + "y", Language::tac).size(), 1U);
}

TEST(CourseListings, QuadruplesMayHaveSpacesOrQuotes) {
  EXPECT_EQ(result_of("Label NULL NULL L0\n+ x 2 x\n< x 5 T1\nif T1 NULL L0\n= x NULL y"),
            "[x=6][y=6]");
  EXPECT_EQ(result_of("('*', 6, 7, 't0')\n('=', 'w', 't0', ' ')"), "[w=42]");
}

TEST(CourseListings, AnIndexNeverRunsIntoANeighbour) {
  const auto ending = [](std::string_view text) {
    return run(text, {.language = Language::tac}).outcome.ending;
  };
  EXPECT_EQ(ending("int a[10]\nt1 = x + 10\na[t1] = 1"),
            Ending(Fault{FaultKind::out_of_bounds, "", Line{3}}));
  EXPECT_EQ(ending("t1 = x - 1\ny = a[t1]"), Ending(Fault{FaultKind::out_of_bounds, "", Line{2}}));
  EXPECT_EQ(result_of("t1 = a + 800\n*t1 = 5\nt2 = &b\nt2[400] = 6\nx = *t1"), "[x=5]");
}

TEST(CourseListings, TitlesAndWhatFollowsTheCodeArePassedOver) {
  EXPECT_EQ(result_of("Three address code:\n-----\nx = 1\ny = x + 1\n\nOptimised code:\nx = "
                      "7\n-----\nMOV R0 R1\nADD R0 R2"),
            "[x=1][y=2]");
}

TEST(CourseListings, ByteOffsetsAgreeWithAddresses) {
  const std::string filled = "L: t1 = i * 4\na[t1] = i\ni = i + 1\nif i < 5 goto L\n";
  EXPECT_EQ(result_of(filled + "t2 = &a\nt3 = t2 + 8\nx = *t3"), "[i=5][x=2]");
  EXPECT_EQ(result_of(filled + "t2 = a - 4\nx = t2[16]"), "[i=5][x=3]");
  EXPECT_EQ(result_of("a[1] = 7\nt1 = &a\nx = *(t1 + 2)"), "[x=7]");
}

TEST(CourseListings, UnlistedParametersFollowTheAlphabet) {
  EXPECT_EQ(result_of("main:\nparam 48\nparam 18\nt1 = call gcd, 2\nprint t1\nreturn\n"
                      "gcd:\nif b == 0 goto L1\nt2 = a % b\nparam b\nparam t2\nt3 = call gcd, 2\n"
                      "return t3\nL1: return a"),
            "6\n");
}

TEST(CourseListings, AStraySignIsAnErrorAtItsLine) {
  EXPECT_TRUE(errors_of("x = 1\n-\ny = 2", Language::tac).at(0).starts_with("2:"));
}

TEST(CourseListings, WhatIsDeclaredAmongCodeIsAssignedEachTime) {
  EXPECT_EQ(result_of("L: int j = 0\nj++\nx = x + j\nif x < 3 goto L\ny = j"), "[x=3][y=1]");
}

}  // namespace
}  // namespace tacit::test
