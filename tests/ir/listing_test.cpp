// Three-address code as text: what is printed, and what is read.
#include <gtest/gtest.h>

#include "ir/print/printer.h"
#include "ir/verifier.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

constexpr Language tac = Language::tac;

TEST(Listing, AssignmentsReadAsInTheTextbook) {
  EXPECT_EQ(listing_of(project_text("samples/assignments.src"), Level::none),
            "t0 = c * d\nt1 = b + t0\na = t1\nt2 = a - e\nx = t2\nt3 = a + b\nt4 = c + d\nt5 = t3 "
            "* t4\ny = t5\n");
}

TEST(Listing, FunctionsLoopsAndArrays) {
  EXPECT_EQ(
      listing_of("int a[4]; int f(int *p, int n) { while (n > 0) a[n--] = *p; return f(p, 1); }",
                 Level::none),
      "int a[8 bytes]\n\n"
      "func int f(p, n)\n"
      "L1:\n"
      "    if n <= 0 goto L2\n"
      "    t0 = *p\n"
      "    t1 = n\n"
      "    t2 = t1 - 1\n"
      "    n = t2\n"
      "    t3 = t1 * 2\n"
      "    a[t3] = t0\n"
      "    goto L1\n"
      "L2:\n"
      "    param p\n"
      "    param 1\n"
      "    t4 = call f, 2\n"
      "    return t4\n"
      "endfunc\n");
}

TEST(Listing, TheLabExampleRuns) {
  EXPECT_EQ(agreed_summary(project_text("samples/result.tac"),
                           {.language = tac, .values = {{"A", 7}, {"B", 5}, {"C", 3}, {"D", -2}}}),
            "[A=7][B=5][C=3][D=-2][Result=18]");
}

TEST(Listing, HandWrittenArraysCountElements) {
  EXPECT_EQ(agreed_summary("long big[3] = {1, 70000}\n"
                           "long sum\n"
                           "i := 0\n"
                           "TOP: a[i] = i; i = i + 1\n"
                           "If (i < 5) Goto TOP\n"
                           "x = a[i - 1]; sum = big[1]\n"
                           "param sum; call __println_long",
                           {.language = tac}),
            "70000\n[i=5][x=4]");
}

TEST(Listing, AParamKeepsTheValueItHadThen) {
  EXPECT_EQ(agreed_summary("func minus(a, b)\n t1 = a - b\n return t1\nendfunc\n"
                           "x = 9; param x; x = 2; param x; param 1; t1 = call minus, 2; param t1; "
                           "y = call minus, 2",
                           {.language = tac}),
            "[x=2][y=8]");
}

TEST(Listing, KeywordsCanBeNames) {
  EXPECT_EQ(agreed_summary("call = 2; param = call; func = param; If = func; bytes = If;"
                           "if (bytes < GOTO) endfunc = 1;"),
            "[GOTO=0][If=2][bytes=2][call=2][endfunc=0][func=2][param=2]");
}

TEST(Listing, EachMistakeIsReportedAtItsPlace) {
  EXPECT_EQ(errors_of("x = a +\n"
                      "goto L9\n"
                      "y = 70000\n"
                      "long w\n"
                      "z = w\n"
                      "call nothing, 0\n"
                      "param 1\n"
                      "L: L: x = a + b c\n",
                      tac),
            (std::vector<std::string>{
                "1:8: expected a name or a number before the end of the line",
                "2:6: label 'L9' is not defined", "3:5: 70000 does not fit in 'int'",
                "5:5: expected 'int' here, not 'long'; convert it first, as in t = (int) x",
                "6:6: there is no function 'nothing'", "7:7: no call takes this param",
                "8:4: label 'L' is defined twice", "8:17: unexpected 'c'"}));
}

TEST(Listing, MistakesInSwitchesAndVolatileAccessesAreReported) {
  using Errors = std::vector<std::string>;
  EXPECT_EQ(errors_of("case 1 goto L\nL:", tac),
            Errors{"1:1: this belongs after a switch, or after another case"});
  EXPECT_EQ(errors_of("switch x\ncase 1 goto L\ncase 1 goto L\ndefault goto L\nL:", tac),
            Errors{"3:6: this case is repeated"});
  EXPECT_EQ(errors_of("switch x\ncase y goto L\ndefault goto L\nL:", tac),
            Errors{"2:6: a case must be a number"});
  EXPECT_EQ(errors_of("switch x\ncase 1 goto L\nL: x = 1", tac),
            Errors{"1:1: this switch needs 'default goto L' after its cases"});
  EXPECT_EQ(errors_of("volatile x = y", tac),
            Errors{"1:10: only a load or a store can be volatile"});
}

TEST(FlowGraph, ShowsBlocksEdgesAndLiveVariables) {
  Sources file("test", "int f(int n) { while (n) n = 0; return 1; }");
  const std::string text = ir::print_flow_graphs(optimised(file, Level::none));
  EXPECT_NE(text.find("B2: leader 2\n  from: B1, B3\n  live in: n\n"), std::string::npos) << text;
  EXPECT_NE(text.find("  to: B3, B4\n"), std::string::npos) << text;
}

TEST(Verifier, FindsBrokenCode) {
  Sources file("test", "x = y + 1;");
  ir::Program program = optimised(file, Level::none);
  ir::Function& function = program.functions[program.top_level];
  ir::Block& block = function.blocks[ir::entry_block];
  EXPECT_EQ(find_flaw(program, function), std::nullopt);
  block.terminator = ir::Jump{ir::BlockId{9}};
  EXPECT_EQ(find_flaw(program, function), "a jump leaves the function");
  std::get<ir::Binary>(block.body.front().operation).right = ir::constant(1, ir::Width::dword);
  EXPECT_EQ(find_flaw(program, function), "operands differ in width");
}

}  // namespace
}  // namespace tacit::test
