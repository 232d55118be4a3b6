#include "tests/random/trial.h"

#include "host/process.h"
#include "tests/helpers/programs.h"
#include "tests/random/generator.h"

namespace tacit::test {
namespace {

std::string output_on_host(const std::string& source) {
  const ScratchFolder folder;
  write_file(folder.file("program.c"), source);
  const CommandResult compiled =
      run_command({.arguments = {"cc", "-w", "-fwrapv", "program.c", "-o", "program"},
                   .package = "gcc",
                   .folder = folder.path()});
  return compiled.exit_code == 0 ? run_command({.arguments = {folder.file("program")}}).output
                                 : compiled.errors;
}

}  // namespace

std::optional<std::string> find_disagreement(std::uint32_t seed, Witness witness) try {
  const RandomProgram program = random_program(seed);
  const std::string summary = agreed_summary(
      program.source,
      {.language = Language::c, .thorough_at = all_levels[seed % all_levels.size()]});
  // A summary has square brackets only if the program did not end well.
  if (summary.starts_with("DISAGREEMENT") || summary.find('[') != std::string::npos) return summary;
  if (witness == Witness::none) return std::nullopt;
  const std::string expected = output_on_host(program.host_source);
  if (summary == expected) return std::nullopt;
  return "Tacit gives:\n" + summary + "but the host's C compiler gives:\n" + expected;
} catch (const std::exception& error) {
  return error.what();
}

}  // namespace tacit::test
