// Runs each file of tests/programs/, which has its answers in its comments. docs/testing.md lists
// their forms.
#include <gtest/gtest.h>

#include <algorithm>

#include "support/text.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"
#include "tests/helpers/text.h"

namespace tacit::test {
namespace {

// "// -O2 tac has: text" is the words "-O2", "tac" and "has", and the text.
struct Claim {
  std::vector<std::string_view> words;
  std::string_view text;
};

std::vector<Claim> claims_in(std::string_view program) {
  std::vector<Claim> claims;
  for (const std::string_view line : split(program, '\n')) {
    if (!line.starts_with("// gives:") && !line.starts_with("// -O")) continue;
    const std::size_t colon = line.find(':');
    claims.push_back(
        {split(line.substr(3, colon - 3), ' '), line.substr(std::min(colon + 2, line.size()))});
  }
  return claims;
}

std::string rules_applied(std::string_view program, Level level, Language language) {
  Sources file("test", program);
  ir::Program code = optimised(file, Level::none, language);
  std::vector<ir::Rewrite> rewrites;
  opt::optimise(code, level, {&rewrites});
  std::string rules;
  for (const ir::Rewrite& rewrite : rewrites) rules.append(rewrite.rule) += '\n';
  return rules;
}

void check(const Claim& claim, std::string_view program, Language language) {
  ASSERT_EQ(claim.words.size(), 3U);
  const auto level = std::find_if(all_levels.begin(), all_levels.end(),
                                  [&](Level each) { return name_of(each) == claim.words[0]; });
  ASSERT_NE(level, all_levels.end());
  ASSERT_TRUE(is_among(claim.words[1], "tac asm rules") && is_among(claim.words[2], "has lacks"));
  const auto show = claim.words[1] == "tac"   ? listing_of
                    : claim.words[1] == "asm" ? masm_of
                                              : rules_applied;
  const std::string shown = show(program, *level, language);
  EXPECT_EQ(contains(shown, claim.text), claim.words[2] == "has")
      << claim.words[0] << ' ' << claim.words[2] << ' ' << claim.text << '\n'
      << shown;
}

class ProgramFiles : public ::testing::TestWithParam<std::string> {};

TEST_P(ProgramFiles, GiveTheirAnswers) {
  const std::string program = project_text("tests/programs/" + GetParam());
  const Language language = driver::language_of(GetParam());
  std::vector<std::string> answer;
  for (const Claim& claim : claims_in(program)) {
    if (claim.words.front() == "gives") {
      answer.emplace_back(claim.text);
    } else {
      check(claim, program, language);
    }
  }
  ASSERT_FALSE(answer.empty());
  std::string summary = agreed_summary(program, {.language = language});
  if (summary.ends_with('\n')) summary.pop_back();
  EXPECT_EQ(summary, joined(answer, "\n"));
}

std::string test_name_of(std::string path) {
  std::replace_if(
      path.begin(), path.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return path;
}

INSTANTIATE_TEST_SUITE_P(All, ProgramFiles,
                         ::testing::ValuesIn(project_files("tests/programs",
                                                           {".c", ".src", ".tac"})),
                         [](const auto& info) { return test_name_of(info.param); });

}  // namespace
}  // namespace tacit::test
