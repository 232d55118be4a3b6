// Each feature of C, at every level; programs of several files; and programs of great length.
#include <gtest/gtest.h>

#include "host/files.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

using namespace std::string_literals;

class Conformance : public ::testing::TestWithParam<std::string> {};

TEST_P(Conformance, EveryCheckHoldsAtEveryLevel) {
  std::string text = project_text("tests/conformance/" + GetParam());
  text.replace(text.find("check.h"), 0, project_path("tests/conformance/"));
  EXPECT_EQ(agreed_summary(text, {.language = Language::c}), "");
}

INSTANTIATE_TEST_SUITE_P(All, Conformance,
                         ::testing::ValuesIn(project_files("tests/conformance", {".c"})),
                         [](const auto& info) { return stem_of(info.param); });

TEST(Programs, ACheckThatFailsIsSeen) {
  EXPECT_EQ(run("#include \"" + project_path("tests/conformance/check.h") + "\"\nCHECK(1 > 2);", {})
                .summary(),
            "line 2\n");
}

TEST(Programs, SeveralFilesMakeOne) {
  const ScratchFolder folder;
  write_file(folder.file("SHARED.H"),
             "#pragma once\nextern int total;\nint add(int);\nstruct s { int a; };\n");
  write_file(folder.file("main.c"),
             "#include \"shared.h\"\n#include <shared.h>\nstatic int own = 1;\nint main(void) { "
             "add(STEP); return add(own) / (total - LIMIT); }");
  write_file(folder.file("add.c"),
             "#include \"shared.h\"\nstatic int own = 10;\nint total;\nint add(int n) { return "
             "(total += n + own) / n; }");
  const auto run_with = [&](const std::string& step) {
    return run_built({"tacit", "run", "main.c", "add.c", "-I.", "-D", step, "-DLIMIT=23"},
                     folder.path());
  };
  EXPECT_EQ(run_with("STEP=4").exit_code, 12);
  EXPECT_EQ(run_with("STEP=0").errors, "add.c:4: error: division by zero\n");
  EXPECT_TRUE(run_built({"tacit", "add.c", "add.c"}, folder.path())
                  .errors.starts_with("add.c:4:5: error: 'add' is defined twice"));
  EXPECT_FALSE(file_exists(folder.file("add.asm")));
}

TEST(Programs, UnicodeGivesUtf8AndANarrowFileKeepsItsBytes) {
  const std::string plain = "#define E \"é\"\nputs(E);\n";
  std::string wide = "\xFF\xFE";
  for (const char c : "#define E \"\xE9\"\r\nputs(E);\r\n"s) wide += {c, '\0'};
  for (const std::string& text : {"\xEF\xBB\xBF" + plain, wide})
    EXPECT_EQ(listing_of(text, Level::none), listing_of(plain, Level::none));
  EXPECT_EQ(listing_of("#define E \"\xE9\"\r\nputs(E);\r\n\x1A", Level::none),
            listing_of(R"(puts("\xE9");)", Level::none));
}

TEST(Programs, LongChainsDoNotOverflowTheStack) {
  std::string sum = "x = a";
  std::string choices;
  for (int i = 0; i < 50'000; ++i) sum += i % 2 == 0 ? " + b" : " - a";
  for (int i = 0; i < 5'000; ++i)
    choices += "if (a == " + std::to_string(i) + ") y = " + std::to_string(-i) + "; else ";
  const Trial trial{.engine = Engine::interpreter, .values = {{"a", 4000}, {"b", 4001}}};
  EXPECT_EQ(run(sum + "; " + choices + ';', trial).summary(), "[a=4000][b=4001][x=29000][y=-4000]");
}

TEST(Programs, OneThatIsTooLargeIsAWarningOrAnError) {
  const std::string text = "char a[40000U], b[40000U]; a[x] = b[y]; puts(a); gets(b);";
  const CommandResult compiled = run_built({"tacit", "-"}, "", text);
  EXPECT_EQ(compiled.exit_code, 0);
  EXPECT_NE(compiled.errors.find("warning: the program is too large"), std::string::npos);
  EXPECT_NE(run_built({"tacit", "build", "-"}, "", text)
                .errors.find("is too large: its variables take 80"),
            std::string::npos);
}

TEST(Programs, TheStackDoesNotRunIntoTheHeapUnseen) {
  EXPECT_EQ(agreed_summary(
                "int f(int n) { return n ? f(n - 1) + f(0) : 1; } malloc(60000U); x = f(9000);"),
            "[stack overflow]");
}

TEST(Programs, AFailedAssertionAndABadPointerStopIt) {
  EXPECT_EQ(agreed_summary("#include <assert.h>\nassert(x > 1);"),
            "test:2: assertion failed: x > 1\n[x=0][exit 3]");
  EXPECT_EQ(agreed_summary("void (*p)(void); p();"), "[bad call]");
}

TEST(Programs, ConsoleInput) {
  EXPECT_EQ(
      agreed_summary(
          R"(char line[6]; scanf("%d", &n); ungetc('>', stdin); while (fgets(line, 6, stdin)) printf("[%s]", line);)",
          {.input = " 42 and more\r\nend"}),
      "[> and][ more][\n][end][n=42]");
}

TEST(Programs, AConstantFormatNeedsNoFormatter) {
  EXPECT_EQ(masm_of(R"(printf("%d and %5ld\n", x, 1L);)", Level::speed).find("printf PROC"),
            std::string::npos);
  EXPECT_NE(masm_of(R"(printf(x ? "a" : "b");)", Level::speed).find("printf PROC"),
            std::string::npos);
}

TEST(Listings, EveryFormSumsTheSquares) {
  std::vector<std::string> texts{
      "s = 0\ni = 1\nif i <= n then go to 4 else goto 9\nif i > n goto 9\nt1 = i * i\ns = s + "
      "t1\ni = i + 1\ngoto 4\n",
      "s = 0\ni = 1\nt1 = i * i\ns = s + t1\ni = i + 1\nif i <= n goto 2\nif i < 0 goto 0",
      "_square:\nBeginFunc 4;\n_t0 = x * x;\nReturn _t0;\nEndFunc;\nmain:\nBeginFunc 8;\n_L0:\nIfZ "
      "n Goto _L1;\nPushParam n;\n"
      "_t1 = LCall _square;\nPopParams 4;\ns = s + _t1;\nn = n - 1;\nGoto _L0;\n_L1:\nEndFunc;",
      "10. (label, , , L)\n20. (mul, n, n, t1)\n30. ([]=, t1, n, a)\n40. (=[], a, n, t2)\n50. "
      "(add, s, t2, s)\n60. (-, n, 1, n)\n70. (jle, n, 0, 90)\n80. (goto, L, , )"};
  for (const std::string& name : project_files("tests/ir/forms", {".tac"}))
    texts.push_back(project_text("tests/ir/forms/" + name));
  EXPECT_EQ(texts.size(), 10U);
  for (const std::string& text : texts)
    EXPECT_TRUE(
        agreed_summary(text, {.language = Language::tac, .values = {{"n", 5}}}).ends_with("[s=55]"))
        << text;
}

TEST(Listings, PrintReadAndBadJumps) {
  EXPECT_EQ(agreed_summary("read x\nt1 = x && x\nprint \"is\"\nWRITE t1\nhalt\nprint x",
                           {.language = Language::tac, .input = "7"}),
            "is\n1\n[x=7]");
  EXPECT_EQ(errors_of("1) x = 1\n2) goto (4)", Language::tac),
            std::vector<std::string>{"2:10: there is no line 4"});
}

TEST(Listings, QuadruplesAndTriples) {
  const auto as_form = [](const char* form) {
    return run_built({"tacit", "-", "-O0", "--emit", "tac", "--form", form}, "",
                     "if (a < 1) a = b * -c;")
        .output;
  };
  EXPECT_EQ(as_form("quadruples"),
            "(0) (j>=, a, 1, 4)\n(1) (minus, c, _, t0)\n(2) (*, b, t0, t1)\n(3) (=, t1, _, a)\n");
  EXPECT_EQ(
      as_form("triples"),
      "(0) (>=, a, 1)\n(1) (jnz, (0), (5))\n(2) (minus, c, _)\n(3) (*, b, (2))\n(4) (=, a, (3))\n");
}

}  // namespace
}  // namespace tacit::test
