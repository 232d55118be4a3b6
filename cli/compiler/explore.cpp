// tacit explore: every phase of a compilation on one page.
#include <fmt/core.h>

#include "cli/compiler/commands.h"
#include "cli/graphviz.h"
#include "cli/terminal.h"
#include "driver/exploration.h"
#include "host/files.h"
#include "report/render.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::cli {
namespace {

constexpr std::size_t kept_output_limit = 20'000;

// Standard input is read only as the program asks for it, and every later run gets the same.
class ReplayedConsole final : public Console {
 public:
  std::optional<char> read() override {
    if (position_ == input_.size() && !has_ended_) {
      const std::optional<char> byte = keyboard_.read();
      has_ended_ = !byte;
      if (byte) input_ += *byte;
    }
    return position_ < input_.size() ? std::optional(input_[position_++]) : std::nullopt;
  }

  void write(char byte) override {
    if (byte != '\r' && output_.size() < kept_output_limit) output_ += byte;
  }

  bool is_interactive() const override { return keyboard_.is_interactive(); }

  // Gives what was written.
  std::string rewind() {
    position_ = 0;
    if (output_.size() == kept_output_limit) output_ += "...";
    return std::exchange(output_, {});
  }

 private:
  StandardConsole keyboard_;
  std::string input_;
  std::size_t position_ = 0;
  bool has_ended_ = false;
  std::string output_;
};

std::string ending_text(const Ending& ending, const driver::RunSettings& settings,
                        const Sources& sources) {
  const Fault* fault = as<Fault>(ending);
  if (fault == nullptr) return fmt::format("exit code {}", std::get<Exited>(ending).code);
  return name_of_file(sources.place_of(fault->line)) + ": " + describe(*fault, settings);
}

std::vector<driver::LevelRun> run_every_level(const Arguments& arguments, Compilation& job,
                                              const ir::Program& translated) {
  using enum ir::Level;
  const driver::RunSettings settings = given_settings(arguments);
  ReplayedConsole console;
  std::vector<driver::LevelRun> runs;
  for (const ir::Level level : {none, classroom, size, speed}) {
    ir::Program program = translated;
    driver::set_outside_variables(program, given_values(arguments));
    try {
      const driver::Outcome outcome =
          driver::run_program(std::move(program), job.sources(), level, settings, console);
      runs.push_back({level, console.rewind(), ending_text(outcome.ending, settings, job.sources()),
                      is<Exited>(outcome.ending), outcome.statistics});
      if (level == job.level() && !runs.back().is_finished)
        fmt::print(stderr, "tacit: warning: the run did not finish. {}\n", runs.back().ending);
    } catch (const Failure& failure) {
      if (level == job.level()) throw;
      runs.push_back(
          {.level = level, .ending = failure.what()});  // it may fit at one level and not another
    }
  }
  return runs;
}

ExitCode explore(const Arguments& arguments) {
  const bool runs = arguments.has("run");
  if (!runs && (arguments.has("set") || arguments.has("limit")))
    throw Failure("--set and --limit go with --run");
  Compilation job(arguments);
  const std::string output = arguments.value("output").value_or(default_output(arguments, ".html"));
  if (const std::string extension = extension_of(output);
      is_among(extension, ".svg .dot .pdf .png .json")) {
    throw Failure(fmt::format("'explore' writes HTML, and not {} files", extension));
  }
  const std::optional<ir::Program> program =
      job.translated_program(runs ? Compilation::Purpose::running : Compilation::Purpose::listing);
  if (!program) return ExitCode::no;
  const report::Scene scene = driver::explore(
      {job.sources(), job.settings(), *program, job.level(), assembler_of(arguments),
       runs ? run_every_level(arguments, job, *program) : std::vector<driver::LevelRun>()});
  write_result(output,
               report::as_html({scene}, {name_of_file(job.sources().name()), arguments.command},
                               installed_graphviz()),
               job.sources().names());
  return ExitCode::yes;
}

}  // namespace

Subcommand explore_command() {
  return {"explore",
          "FILE...",
          1,
          SIZE_MAX,
          "Write a page that shows every phase of the compilation",
          with_source_options({{"output,o", "OUT", "where to write; NAME.html by default"},
                               {"run", "", "run it at every level, and show where the clocks go"},
                               syntax_option,
                               set_option,
                               limit_option,
                               no_memory_check_option}),
          "primes.src --run",
          explore};
}

}  // namespace tacit::cli
