// The shape of the generated code.
#include <gtest/gtest.h>

#include "support/text.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

// The instructions alone, as "A / B / C".
std::string instructions_of(std::string_view text, Level level,
                            Language language = Language::script) {
  const std::string assembly = masm_of(text, level, language);
  std::vector<std::string> lines;
  for (const std::string_view line : split(assembly, '\n')) {
    if (!trimmed(line).empty() && !trimmed(line).starts_with(';'))
      lines.emplace_back(trimmed(line));
  }
  return joined(lines, " / ");
}

::testing::AssertionResult has(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "no '" << part << "' in:\n" << text;
}

TEST(Assembly, O0LoadsOperatesAndStores) {
  const std::string code =
      instructions_of(project_text("samples/result.tac"), Level::none, Language::tac);
  EXPECT_TRUE(has(code, "MOV AX, A / ADD AX, B / MOV T1, AX / MOV AX, C_ / IMUL D / MOV T2, AX"));
  EXPECT_TRUE(code.starts_with(
      ".MODEL SMALL / .STACK 100h / .DATA / DW 0  ; so that nothing is at NULL / A DW 0"));
  EXPECT_TRUE(code.ends_with("start ENDP / END start"));
}

TEST(Assembly, ADivisionSetsDxFirst) {
  EXPECT_TRUE(has(instructions_of("x = a / b;", Level::none), "CWD / IDIV b"));
  EXPECT_TRUE(has(instructions_of("x = a / (unsigned)b;", Level::none), "XOR DX, DX / DIV b"));
}

TEST(Assembly, O0CallsWithAFrame) {
  const std::string code =
      instructions_of("int f(int a, int b) { return a - b; } x = f(y, 2);", Level::none);
  EXPECT_TRUE(has(code, "MOV AX, 2 / PUSH AX / PUSH y / CALL f / ADD SP, 4"));
  EXPECT_TRUE(
      has(code, "f PROC / PUSH BP / MOV BP, SP / SUB SP, 2 / MOV AX, [BP+4] / SUB AX, [BP+6]"));
  EXPECT_TRUE(has(code, "MOV SP, BP / POP BP / RET / f ENDP"));
}

TEST(Assembly, ThePeepholePassDropsAReload) {
  EXPECT_TRUE(has(instructions_of("x = a + b; y = x + c;", Level::classroom),
                  "MOV x, AX / ADD AX, c_ / MOV y, AX"));
}

TEST(Assembly, O2KeepsALoopInRegisters) {
  const std::string code =
      instructions_of("int f(int n) { int s = 0; while (n) s += n--; return s; }", Level::speed);
  const std::string body = code.substr(code.find("f PROC"));
  for (const char* sign_of_memory : {"[", "PUSH", "f_"}) EXPECT_FALSE(has(body, sign_of_memory));
}

TEST(Assembly, SourceLinesAreCommentsAboveTheirCode) {
  EXPECT_TRUE(has(masm_of("\n  x = 5; // \u00E9 \\\n\n", Level::none),
                  "    ; 2: x = 5; // ?\n    MOV x, 5\n"));
}

TEST(Assembly, OnlyTheRoutinesThatAreUsedAreIncluded) {
  EXPECT_FALSE(has(masm_of("x = 1;", Level::none), "putchar"));
  EXPECT_TRUE(has(masm_of("putchar(x);", Level::none), "putchar PROC"));
  EXPECT_FALSE(has(masm_of("putchar(x);", Level::none), "printf"));
}

TEST(Assembly, JumpsReachPastLongBlocks) {
  std::string body;
  for (int i = 0; i < 60; ++i) body += "x = x * 3 + i;";
  EXPECT_EQ(agreed_summary("for (i = 0; i < 3; i++) if (i != 1) {" + body + "}"), "[i=3][x=-2640]");
}

TEST(Assembly, ManyArgumentsReachEveryKindOfFunction) {
  EXPECT_EQ(
      agreed_summary(
          "long f(int n, long a, long b, long c, int d, int e) {"
          " return n ? f(n - 1, b, c, a, e, 7) + d : a - b * c + d * e; }"
          "int g(int a, int b, int c, int d, int e, int f, int h, int i, int j) {"
          " return a ? g(a - 1, c, d, e, f, h, i, 9, b) : b + 2 * c + 3 * d + e - f + h - i + j; }"
          "println(f(4, 1, 20, 300, 5, 6)); println(g(3, 1, 2, 3, 4, 5, 6, 7, 8));"),
      "-206\n33\n");
}

}  // namespace
}  // namespace tacit::test
