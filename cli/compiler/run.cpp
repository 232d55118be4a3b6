// tacit run: compiles if it must, runs, and says how the program ended.
#include <fmt/core.h>

#include "cli/compiler/commands.h"
#include "cli/terminal.h"
#include "dos/nasm.h"
#include "driver/engines.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::cli {
namespace {

using driver::Engine;

std::optional<driver::Outcome> run_source(const Arguments& arguments, Compilation& job,
                                          const driver::RunSettings& settings, Console& console) {
  const OutsideValues values = given_values(arguments);

  std::optional<ir::Program> program = job.translated_program(Compilation::Purpose::running);
  if (!program) return std::nullopt;
  driver::set_outside_variables(*program, values);
  return driver::run_program(std::move(*program), job.sources(), job.level(), settings, console,
                             job.journal());
}

std::optional<driver::Outcome> run_machine_code(const Arguments& arguments,
                                                const driver::RunSettings& settings,
                                                StandardConsole& console) {
  const std::string& path = arguments.operands.front();
  if (settings.engine == Engine::interpreter || arguments.has("set") || arguments.has("vars") ||
      arguments.has("profile")) {
    throw Failure("--on interpreter, --set, --vars and --profile need a .src, .c or .tac file");
  }
  std::string file = read_file(path);
  if (extension_of(path) == ".asm") {
    if (lower_case(file).find(".model small") != std::string::npos) {
      throw Failure(fmt::format(
          "{} is for MASM, and only NASM is run here; compile with --syntax nasm", path));
    }
    const dos::Assembled assembled = dos::assemble_file(path);
    fmt::print(stderr, "{}", assembled.messages);
    if (!assembled.image) return std::nullopt;
    file = *assembled.image;
  }
  const bool may_read = settings.engine == Engine::dosbox && console.has_input_ready();
  return driver::run_executable({file}, may_read, settings, console);
}

ExitCode run(const Arguments& arguments) {
  const driver::RunSettings settings = given_settings(arguments);
  const std::string& path = arguments.operands.front();

  StandardConsole console;
  std::optional<Compilation> job;
  if (!is_machine_code(path) || arguments.operands.size() > 1) job.emplace(arguments);
  const std::optional<driver::Outcome> outcome =
      job ? run_source(arguments, *job, settings, console)
          : run_machine_code(arguments, settings, console);
  if (!outcome) return ExitCode::no;

  const Fault* fault = as<Fault>(outcome->ending);
  if (arguments.has("vars") && fault == nullptr && !outcome->values.empty()) {
    console.start_new_line();
    for (const auto& [name, value] : outcome->values) fmt::print("{} = {}\n", name, value);
  }
  StandardConsole::flush();
  if (job) job->report_passes();
  if (fault != nullptr) {
    fmt::print(stderr, "{}: error: {}\n", job ? job->sources().place_of(fault->line) : path,
               describe(*fault, settings));
  }
  if (arguments.has("profile") && job) {
    fmt::print(stderr, "{}", profile_text(outcome->statistics.value().profile, job->sources()));
  }
  if (arguments.has("stats")) {
    const auto& [counts, bytes, profile] = outcome->statistics.value();
    fmt::print(stderr, "clocks={} instructions={} bytes={}\n", counts.clocks, counts.instructions,
               bytes);
  }
  if (fault == nullptr) return static_cast<ExitCode>(std::get<Exited>(outcome->ending).code);
  constexpr auto aborted = static_cast<ExitCode>(3);
  if (fault->kind == FaultKind::bad_call) return aborted;
  const bool is_programs_fault =
      fault->kind != FaultKind::limit_reached && fault->kind != FaultKind::unsupported;
  return is_programs_fault ? ExitCode::no : ExitCode::not_tried;
}

}  // namespace

Subcommand run_command() {
  return {"run",
          "FILE...",
          1,
          SIZE_MAX,
          "Run a .src, .c, .tac, NASM .asm, .com or .exe file",
          with_pass_options({{"on", "ENGINE", "emulator (the default), dosbox or interpreter",
                              "emulator dosbox interpreter"},
                             set_option,
                             {"vars", "", "show the undeclared variables at the end"},
                             {"stats", "", "count 8086 clocks, instructions and bytes"},
                             {"profile", "", "show the clocks by function and by line"},
                             limit_option,
                             no_memory_check_option,
                             {"timeout", "SECONDS", "stop DOSBox after this long; 20 by default"}}),
          "assignments.src --set b=2 --set c=3 --vars",
          run};
}

}  // namespace tacit::cli
