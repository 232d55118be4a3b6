// The samples, the benchmark programs and some random ones, on every engine.
#include <gtest/gtest.h>

#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"
#include "tests/random/trial.h"

namespace tacit::test {
namespace {

std::string stem_as_name(const ::testing::TestParamInfo<std::string>& info) {
  return stem_of(info.param);
}

class Sample : public ::testing::TestWithParam<std::string> {};

TEST_P(Sample, PrintsItsOutputAtEveryLevel) {
  const std::string files = "tests/samples/" + stem_of(GetParam());
  const std::string summary = agreed_summary(
      project_text("samples/" + GetParam()),
      {.language = driver::language_of(GetParam()), .input = project_text(files + ".in")});
  EXPECT_EQ(summary, project_text(files + ".out"));
}

INSTANTIATE_TEST_SUITE_P(All, Sample,
                         ::testing::ValuesIn(project_files("samples", {".src", ".tac"})),
                         stem_as_name);

class Benchmark : public ::testing::TestWithParam<std::string> {};

TEST_P(Benchmark, PrintsItsOutputAtEveryLevelAndInDosbox) {
  const std::string text = project_text("bench/" + GetParam());
  const std::string expected =
      without_returns(project_text("bench/" + stem_of(GetParam()) + ".out"));
  EXPECT_EQ(agreed_summary(text, {.input = "1987\n"}), expected);
  EXPECT_EQ(run(text, {.engine = Engine::dosbox, .input = "1987\n"}).summary(), expected);
}

INSTANTIATE_TEST_SUITE_P(All, Benchmark, ::testing::ValuesIn(project_files("bench", {".src"})),
                         stem_as_name);

TEST(RandomPrograms, EveryLevelAndEngineAgreeWithTheHostsCompiler) {
  for (std::uint32_t seed = 1; seed <= 60; ++seed) {
    EXPECT_EQ(find_disagreement(seed, Witness::host_compiler), std::nullopt) << "seed " << seed;
  }
}

}  // namespace
}  // namespace tacit::test
