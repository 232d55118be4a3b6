// The long run of the random-program test.
#include <fmt/core.h>

#include "cli/command_line.h"
#include "tests/random/generator.h"
#include "tests/random/trial.h"

namespace {

using namespace tacit::cli;
using namespace tacit::test;

std::uint32_t seed_in(const std::string& text) {
  return static_cast<std::uint32_t>(parse_number(text, 0, INT32_MAX, "a seed"));
}

ExitCode check(const Arguments& arguments) {
  const std::uint32_t first = seed_in(arguments.operands.front());
  const std::uint32_t last = seed_in(arguments.operands.back());
  int failures = 0;
  for (std::uint32_t seed = first; seed <= last; ++seed) {
    if (const auto problem = find_disagreement(
            seed, arguments.has("host") ? Witness::host_compiler : Witness::none)) {
      fmt::print(stderr, "seed {}: {}\n", seed, *problem);
      ++failures;
    }
  }
  fmt::print("seeds {} to {}: {} failed\n", first, last, failures);
  return failures == 0 ? ExitCode::yes : ExitCode::no;
}

ExitCode show(const Arguments& arguments) {
  const RandomProgram program = random_program(seed_in(arguments.operands.front()));
  fmt::print("{}", arguments.has("host") ? program.host_source : program.source);
  return ExitCode::yes;
}

}  // namespace

int main(int count, char** words) {
  const Option host{"host", "", "involve the host's C compiler"};
  return run_tool({"random-programs",
                   "Checks that every level and engine agree on random programs.",
                   {{"check", "FIRST LAST", 2, 2, "Try a range of seeds", {host}, "1 20000", check},
                    {"show", "SEED", 1, 1, "Print a seed's program", {host}, "7", show}}},
                  {words, static_cast<std::size_t>(count)});
}
