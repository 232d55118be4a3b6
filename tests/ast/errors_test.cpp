// Mistakes in source files: each gives one error, at its place.
#include <gtest/gtest.h>

#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

using Errors = std::vector<std::string>;

TEST(Errors, AllAreReportedInOneRun) {
  EXPECT_EQ(errors_of("int main(void) {\n"
                      "  int a = 1\n"
                      "  b = 2;\n"
                      "  a = (a + ;\n"
                      "  a.x = 09;\n"
                      "  break;\n"
                      "}\n",
                      Language::c),
            (Errors{"2:12: expected ';' before 'b'", "3:3: 'b' is not declared",
                    "4:12: expected an expression before ';'", "5:3: 'int' has no members",
                    "5:9: '09' is not a valid number",
                    "6:3: 'break' must be inside a loop or a switch"}));
}

TEST(Errors, OneMistakeGivesOneError) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"x = (1 + 2;", "1:11: expected ')' before ';'"},
      {"int a[3]; x = a[1;", "1:18: expected ']' before ';'"},
      {"int f(void) { if (1) { return 1;", "1:33: expected '}' before the end of the file"},
      {"struct s { int a; }\nint f(void) { return 0; }", "1:20: expected ';' before 'int'"},
      {"{ size_t n = 1; n++; }", "1:3: 'size_t' is not a type"},
      {"x = 1 @ 2;", "1:7: stray '@'"},
      {"puts(\"open);\nx = 1;", "1:6: this string is never closed"},
      {"x = 1; /* open", "1:8: this comment is never closed"},
      {"x = 1.5;", "1:5: floating point is not supported"},
      {"x = 4294967296;", "1:5: 4294967296 does not fit in 32 bits"},
      {"x = 'ab';", "1:5: a character constant must be exactly one byte"},
      {"int a; char a;", "1:13: 'a' is declared as 'char', but was 'int' before"},
      {"void f(void) { int a; int a; }", "1:27: 'a' is declared twice"},
      {"int f(int a) { return a; } f(1, 2);", "1:28: 'f' takes 1 argument, not 2"},
      {"g(1);", "1:1: there is no function 'g'"},
      {"int f(void); f();", "1:14: 'f' is declared but never defined"},
      {"void f(void) { typo = 1; }", "1:16: 'typo' is not declared"},
      {"struct s { int a; } v; v.b = 1;", "1:26: 'struct s' has no member 'b'"},
      {"struct s { int a; } v; x = v;", "1:28: cannot assign 'struct s' where 'int' is needed"},
      {"void f(void) { return 1; }", "1:23: 'f' is void, so it cannot return a value"},
      {"goto nowhere;", "1:6: label 'nowhere' is not defined"},
  };
  for (const auto& [text, error] : cases) EXPECT_EQ(errors_of(text), Errors{error}) << text;
}

TEST(Errors, WhatBreaksARuleOfCIsRefused) {
  for (const char* text : {
           "const int c = 1; c = 2;",
           "3 = x;",
           "int a[2], b[2]; a = b;",
           "x = *y;",
           "int *p, *q; p + q;",
           "int a[0];",
           "int a[40000];",
           "int a[2] = {1, 2, 3};",
           "void v;",
           "switch (x) { case 1: case 1: ; }",
           "switch (x) { case y: ; }",
           "continue;",
           "struct s { struct s inner; };",
           "struct s { int a; int a; };",
           "enum { A, A };",
           "int f(void) { return 1; } int f(void) { return 2; }",
           "void f(void) {} x = f();",
           "x = &1;",
           "unsigned signed x;",
           "float f;",
           "here: ; here: ;",
       }) {
    EXPECT_EQ(errors_of(text).size(), 1U) << text;
  }
}

TEST(Errors, OnlyAScriptMayHaveStatementsOutsideFunctions) {
  EXPECT_EQ(errors_of("a = 1;", Language::c), Errors{"1:1: a statement must be inside a function"});
  EXPECT_EQ(errors_of("a = 1;"), Errors{});
}

TEST(Errors, DeepNestingIsAnErrorAndNotACrash) {
  const Errors errors = errors_of("x = " + std::string(100000, '~') + "1;");
  ASSERT_EQ(errors.size(), 1U);
  EXPECT_NE(errors[0].find("nested more than 1000 deep"), std::string::npos);
}

}  // namespace
}  // namespace tacit::test
