// tacit build: a .COM file, by way of NASM.
#include "cli/compiler/commands.h"
#include "cli/terminal.h"
#include "driver/executable.h"
#include "host/files.h"
#include "support/failure.h"

namespace tacit::cli {
namespace {

ExitCode build(const Arguments& arguments) {
  Compilation job(arguments);
  const std::string output = arguments.value("output").value_or(job.default_output(".com"));
  if (output == "-" && arguments.has("explain"))
    throw Failure("--explain needs standard output for itself; use -o");
  std::optional<ir::Program> program = job.translated_program(Compilation::Purpose::running);
  if (!program) return ExitCode::no;
  const driver::Executable executable = driver::build_executable(
      driver::compile(std::move(*program), job.level(), job.journal()), job.sources());
  job.report_passes();
  write_file("-", job.explanation());
  write_result(output, executable.file, job.sources().names());
  return ExitCode::yes;
}

}  // namespace

Subcommand build_command() {
  return {"build",
          "FILE...",
          1,
          SIZE_MAX,
          "Compile and assemble files to a DOS .COM program",
          with_pass_options(
              {{"output,o", "OUT", "where to write; NAME.com by default"}, explain_option}),
          "primes.src -o PRIMES.COM",
          build};
}

}  // namespace tacit::cli
