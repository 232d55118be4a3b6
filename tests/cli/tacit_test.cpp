// The `tacit` program, as a script would use it.
#include <gtest/gtest.h>

#include "host/files.h"
#include "support/text.h"
#include "tests/helpers/project.h"
#include "tests/helpers/text.h"

namespace tacit::test {
namespace {

class Tacit : public ::testing::Test {
 protected:
  Tacit() {
    write_file(folder_.file("sum.src"), "x = a + 1;\nprintf(\"%d\", input());\nreturn 3;\n");
    write_file(folder_.file("bad.src"), "x = ;\ny = 1\n");
  }

  CommandResult tacit(std::vector<std::string> words, const std::string& input = "") const {
    words.insert(words.begin(), "tacit");
    return run_built(words, folder_.path(), input);
  }
  std::string file(const std::string& name) const { return folder_.file(name); }

 private:
  ScratchFolder folder_;
};

TEST_F(Tacit, CompileIsTheDefaultAndWritesMasmInTheCurrentFolder) {
  const CommandResult result = tacit({project_path("samples/primes.src")});
  EXPECT_EQ(result.exit_code, 0);
  EXPECT_EQ(result.output + result.errors, "");
  EXPECT_TRUE(contains(read_file(file("primes.asm")), ".MODEL SMALL"));
}

TEST_F(Tacit, ADashIsAStandardStream) {
  EXPECT_EQ(tacit({"-", "--emit", "tac", "-O0"}, "x = 2 * 3;").output, "t0 = 2 * 3\nx = t0\n");
  EXPECT_EQ(tacit({"compile", "-", "--emit=tac", "--language", "tac"}, "x = 2 * 3").output,
            "x = 6\n");
  EXPECT_TRUE(contains(tacit({"sum.src", "--syntax", "nasm", "-o", "-"}).output, "cpu 8086"));
}

TEST_F(Tacit, EveryPhaseCanBeShown) {
  EXPECT_EQ(tacit({"-", "--emit", "tokens"}, "if x\n <= 'a'").output,
            "1:1\tkeyword\tif\n1:4\tidentifier\tx\n2:2\toperator\t<=\n2:5\tcharacter\t'a'\n");
  EXPECT_TRUE(contains(tacit({"sum.src", "--emit", "ast"}).output, "printf"));
  EXPECT_TRUE(contains(tacit({"sum.src", "--emit", "cfg"}).output, "B1: leader 1"));
}

TEST_F(Tacit, ExplainListsRewritesByLine) {
  write_file(file("e.src"), "x = a + b;\ny = x * 2;");
  const std::string output = tacit({"e.src", "-O1", "--explain"}).output;
  EXPECT_TRUE(contains(output, "e.src:2: strength reduction: y = x * 2  =>  y = x << 1\n"))
      << output;
  EXPECT_TRUE(contains(output, "e.src:2: peephole: MOV x, AX / MOV AX, x  =>  MOV x, AX\n"))
      << output;
}

constexpr std::string_view sum_of_squares = R"(int square(int n) { return n * n; }
int total(int count) {
  int sum = 0;
  for (int i = 0; i < count; i++) sum += square(i);
  return sum;
}
println(total(input()) + total(input()));
)";

TEST_F(Tacit, ExplainGoesByFunctionWithCausesFirst) {
  write_file(file("e.src"), sum_of_squares);
  const std::string output = tacit({"e.src", "--explain"}).output;
  EXPECT_TRUE(comes_before(output, "In total:", "e.src:4: inlining")) << output;
  EXPECT_TRUE(comes_before(output, "e.src:4: inlining", "e.src:1: dead function")) << output;
  EXPECT_TRUE(contains(output, "  then clean-up: ")) << output;
}

TEST_F(Tacit, TheAssemblySaysWhereThingsAre) {
  write_file(file("e.src"), sum_of_squares);
  const std::string optimised = tacit({"e.src", "-Os", "-o", "-"}).output;
  const std::string_view heading = "Routines from Tacit's library";
  EXPECT_TRUE(comes_before(optimised, ";   sum is in ", "total PROC")) << optimised;
  EXPECT_TRUE(comes_before(optimised, "total ENDP", heading)) << optimised;
  EXPECT_TRUE(comes_before(optimised, heading, "; Writes an int on a line.\n;   n is in "))
      << optimised;
  const std::string plain = tacit({"e.src", "-O0", "-o", "-"}).output;
  EXPECT_TRUE(contains(plain, ";   n is in [BP+4]\n;   t0 is in [BP-2]\nsquare PROC")) << plain;
}

TEST_F(Tacit, ErrorsGiveExitOneAndNoFile) {
  const CommandResult result = tacit({"bad.src"});
  EXPECT_EQ(result.exit_code, 1);
  EXPECT_EQ(result.errors,
            "bad.src:1:5: error: expected an expression before ';'\nx = ;\n    ^\n"
            "bad.src:2:6: error: expected ';' before the end of the file\ny = 1\n     ^\n");
  EXPECT_FALSE(file_exists(file("bad.asm")));
  EXPECT_EQ(tacit({"run", "bad.src"}).exit_code, 1);
}

TEST_F(Tacit, WhatCannotBeTriedGivesExitTwo) {
  write_file(file("huge.src"), "char a[40000], b[40000]; a[x] = b[y]; b[x] = a[y];");
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
      {{"absent.src"}, "absent.src"},
      {{"sum.src", "-O3"}, "takes one of 0, 1, 2, s"},
      {{"sum.src", "--emti", "tac"}, "did you mean '--emit'?"},
      {{"biuld", "sum.src"}, "did you mean 'build'?"},
      {{"sum.src", "bad.src", "x.src", "--emit"}, "--emit"},
      {{"sum.src", "-o", "./sum.src"}, "would replace the input"},
      {{"sum.src", "-o", "sum.com"}, "'tacit build' makes"},
      {{"build", "sum.com"}, "is compiled already"},
      {{"run", "sum.src", "--trace", "--on", "dosbox"}, "needs --on emulator"},
      {{"run", "sum.src", "--drive", "nowhere"}, "no folder 'nowhere'"},
      {{"run", "sum.src", "--", std::string(126, 'x')}, "at most 126"},
      {{"run", "sum.src", "--set", "b=1"}, "cannot set 'b'"},
      {{"run", "sum.src", "--set", "a=70000"}, "from -32768 to 65535"},
      {{"run", "sum.src", "--stats", "--on", "dosbox"}, "needs --on emulator"},
      {{"run", "sum.src", "--profile", "--on", "interpreter"}, "needs --on emulator"},
      {{"build", "huge.src"}, "80004 bytes"},
  };
  for (const auto& [words, message] : cases) {
    const CommandResult result = tacit(words);
    EXPECT_EQ(result.exit_code, 2) << message;
    EXPECT_TRUE(contains(result.errors, message)) << result.errors;
  }
}

TEST_F(Tacit, RunSetsAndShowsVariablesOnEveryEngine) {
  for (const char* engine : {"emulator", "interpreter", "dosbox"}) {
    const CommandResult result =
        tacit({"run", "sum.src", "--on", engine, "--set", "a=-5", "--vars"}, "8\n");
    EXPECT_EQ(result.output, "8\na = -5\nx = -4\n") << engine;
    EXPECT_EQ(result.exit_code, 3) << engine;
  }
}

TEST_F(Tacit, WhatIsBuiltRunsWithTheSameCounts) {
  const CommandResult direct = tacit({"run", "sum.src", "--stats"}, "8\n");
  ASSERT_EQ(tacit({"build", "sum.src"}).exit_code, 0);
  ASSERT_EQ(tacit({"sum.src", "--syntax", "nasm"}).exit_code, 0);
  EXPECT_TRUE(direct.errors.starts_with("clocks="));
  EXPECT_TRUE(direct.errors.ends_with(
      " bytes=" + std::to_string(read_file(file("sum.com")).size()) + "\n"));
  for (const char* built : {"sum.com", "sum.asm"}) {
    const CommandResult result = tacit({"run", built, "--stats"}, "8\n");
    EXPECT_EQ(result.output, "8");
    EXPECT_EQ(result.errors, direct.errors);
  }
}

TEST_F(Tacit, TheProfileAddsUpToTheClocksAndPutsTheHottestFirst) {
  write_file(file("p.src"),
             "int f(int n) {\n return n / 7;\n}\nfor (i = 0; i < 99; i++)\n x += f(i);\n");
  const CommandResult result = tacit({"run", "p.src", "-O0", "--profile", "--stats"});
  const std::vector<std::string_view> lines = split(result.errors, '\n');
  ASSERT_GT(lines.size(), 6U) << result.errors;
  EXPECT_TRUE(lines[1].ends_with("%  f")) << result.errors;
  const long total = std::stol(std::string(lines[1])) + std::stol(std::string(lines[2]));
  EXPECT_TRUE(contains(result.errors, "clocks=" + std::to_string(total) + ' ')) << result.errors;
  EXPECT_TRUE(lines[5].ends_with("%  2: return n / 7;")) << result.errors;
}

TEST_F(Tacit, AFaultNamesItsLine) {
  write_file(file("f.src"), "long n = 5;\nx = 1;\nprintln(n / zero);\n");
  for (const char* engine : {"emulator", "interpreter"}) {
    const CommandResult result = tacit({"run", "f.src", "--on", engine});
    EXPECT_EQ(result.errors, "f.src:3: error: division by zero\n");
    EXPECT_EQ(result.exit_code, 1);
  }
  const CommandResult endless = tacit({"run", "-", "--limit", "500"}, "while (1) x++;");
  EXPECT_TRUE(contains(endless.errors, "stopped after 500 instructions"));
  EXPECT_EQ(endless.exit_code, 2);
}

TEST_F(Tacit, RunningOutOfMemoryIsAnError) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "the sanitizer itself needs more address space than this allows";
#endif
  std::string program;
  for (int i = 0; i < 300'000; ++i) program += "a = a * 3 + b;";
  write_file(file("huge.src"), program);
  const CommandResult result =
      run_command({.arguments = {"prlimit", "--as=150000000", built_path("tacit"), file("huge.src"),
                                 "-o", file("huge.asm")}});
  EXPECT_EQ(result.errors, "tacit: error: out of memory\n");
  EXPECT_EQ(result.exit_code, 2);
}

TEST_F(Tacit, ACommandThatIsNotItsOwnPointsToTheOtherProgram) {
  EXPECT_TRUE(contains(tacit({"grammar"}).errors, "'tacit-lab'"));
  EXPECT_FALSE(contains(tacit({"biuld"}).errors, "'tacit-lab'"));
}

TEST_F(Tacit, WithoutNasmItsOwnAssemblerServesUnlessNasmIsAskedFor) {
  Command command{.arguments = {built_path("tacit"), "build", file("sum.src"), "-o", file("a.com")},
                  .environment = {"PATH=" + file("nowhere")}};
  ASSERT_EQ(run_command(command).exit_code, 0);
  EXPECT_EQ(tacit({"run", "a.com"}, "8\n").output, "8");
  command.arguments.emplace_back("--assembler=nasm");
  const CommandResult result = run_command(command);
  EXPECT_EQ(result.errors, "tacit: error: cannot find 'nasm'; install the package nasm\n");
  EXPECT_EQ(result.exit_code, 2);
}

}  // namespace
}  // namespace tacit::test
