// Programs so large that some analysis spends its budget must still be right.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "driver/back_end.h"
#include "driver/least_size.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"
#include "tests/random/generator.h"

namespace tacit::test {
namespace {

// The pattern once for each number below the count.
std::string for_each_below(int count, std::string_view pattern) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i) + '\n';
  return text;
}

TEST(Budgets, ManyLocalsLiveThroughManyBlocks) {
  constexpr int count = 400;
  int sum = 0;
  for (int i = 0; i < count; ++i) sum += (sum & 1) == (i & 1) ? (i ^ 5) % 64 : 1;
  const std::string program =
      "volatile int five = 5; int f(void) { int x = 0;" +
      for_each_below(count, "int v{0} = ({0} ^ five) & 63;") +
      for_each_below(count, "if ((x & 1) == ({0} & 1)) x += v{0}; else x++;") +
      "return x; } println(f());";
  EXPECT_EQ(agreed_summary(program), fmt::format("{}\n", sum));
}

TEST(Budgets, CasesFallThroughFarFromTheirSwitch) {
  const std::string program = "int f(int x) { int y = x * 3; switch (x) {" +
                              for_each_below(700, "case {0}: y += x * 3 > {0};") +
                              "} return y; } for (int i = 0; i < 900; i += 200) println(f(i));";
  EXPECT_EQ(agreed_summary(program), "0\n1000\n1500\n1900\n2400\n");
}

TEST(Budgets, LoopsNestDeeperThanTheyAreFollowed) {
  const std::string program =
      "volatile int one = 1; int f(int n) { int x = 0;" +
      for_each_below(40, "for (int i{0} = 0; i{0} < n + ({0} % 8 == 7); i{0}++)") +
      "x += i39 + 1; return x; } println(f(one));";
  EXPECT_EQ(agreed_summary(program), "48\n");
}

// The driver trusts this bound to decide that a program has the room that it had at -O0.
TEST(LeastSize, IsNeverMoreThanTheCodeAtO0) {
  std::vector<std::string> programs{
      for_each_below(200, "x = y + 0; y = 1 * x; z = {} < 3; if (1) z = -y;")};
  for (const std::string& path : project_files("samples", {".c", ".src"}))
    programs.push_back(project_text("samples/" + path));
  programs.push_back(project_text("bench/large.c"));
  for (std::uint32_t seed = 1; seed <= 40; ++seed) programs.push_back(random_program(seed).source);
  for (const std::string& text : programs) {
    Sources file("test", text);
    const ir::Program program = optimised(file, Level::none);
    EXPECT_LE(driver::least_plain_code(program),
              driver::compile(program, Level::none).footprint.code)
        << text.substr(0, 200);
  }
}

}  // namespace
}  // namespace tacit::test
