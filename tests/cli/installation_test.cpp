// What `cmake --install` leaves, used from another folder.
#include <gtest/gtest.h>

#include "host/files.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

class Installation : public ::testing::Test {
 protected:
  void SetUp() override {
    const CommandResult result = run_command(
        {.arguments = {"cmake", "--install", built_path(".."), "--prefix", prefix_.path()}});
    ASSERT_EQ(result.exit_code, 0) << result.errors;
  }

  std::string output_of(std::vector<std::string> words) const {
    const CommandResult result =
        run_command({.arguments = std::move(words), .folder = elsewhere_.path()});
    return result.output + result.errors;
  }

  // What bash would offer for the last of the words.
  std::string completions(std::vector<std::string> words) const {
    const std::string script =
        R"(. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); "_$1"; echo "${COMPREPLY[*]}")";
    words.insert(
        words.begin(),
        {"bash", "-c", script, prefix_.file("share/bash-completion/completions/" + words.front())});
    return output_of(std::move(words));
  }

  ScratchFolder prefix_;
  ScratchFolder elsewhere_;
};

TEST_F(Installation, CompilesRunsAndChecksItsSamples) {
  const std::string samples = prefix_.file("share/tacit/samples/");
  EXPECT_EQ(output_of({prefix_.file("bin/tacit"), "build", samples + "hello.src"}), "");
  EXPECT_TRUE(output_of({prefix_.file("bin/tacit"), "run", "hello.com"}).starts_with("Hello"));
  EXPECT_TRUE(output_of({prefix_.file("bin/tacit-lab"), "check", samples + "grammars/lab.cfg",
                         samples + "grammars/lab-table.csv"})
                  .ends_with("The table is correct.\n"));
}

TEST_F(Installation, HasManPagesAndCompletion) {
  EXPECT_NE(
      output_of({"gzip", "-dc", prefix_.file("share/man/man1/tacit.1.gz")}).find("\\-\\-profile"),
      std::string::npos);
  EXPECT_TRUE(output_of({"gzip", "-dc", prefix_.file("share/man/man1/tacit-lab.1.gz")})
                  .starts_with(".TH TACIT-LAB 1"));
  EXPECT_EQ(completions({"tacit", "ex"}), "explore\n");
  EXPECT_EQ(completions({"tacit", "a.src", "--sy"}), "--syntax\n");
  EXPECT_EQ(completions({"tacit", "run", "--on", "d"}), "dosbox\n");
  EXPECT_EQ(completions({"tacit-lab", "table", "--method", "l"}), "ll1 lr0 lalr\n");
  EXPECT_EQ(completions({"tacit", "run", "--on", "=", "d"}), "dosbox\n");
  EXPECT_EQ(completions({"tacit", "run", "-O"}), "-O0 -O1 -O2 -Os\n");
  EXPECT_EQ(completions({"tacit-lab", "words", ""}), "count replace longest\n");
  EXPECT_EQ(completions({"tacit-lab", "recognize", "a"}), "anbm ab-bbaa\n");
  EXPECT_EQ(completions({"tacit-lab", "table", ""}), "\n");
}

}  // namespace
}  // namespace tacit::test
