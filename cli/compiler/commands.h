// The commands of `tacit`, and what they have in common.
#pragma once

#include "cli/command_line.h"
#include "driver/front_end.h"
#include "driver/run/engines.h"
#include "opt/optimise.h"
#include "x86/print/syntax.h"

namespace tacit::cli {

Subcommand compile_command();
Subcommand build_command();
Subcommand run_command();
Subcommand debug_command();
Subcommand explore_command();

// A command's own options, then those for reading and optimising a program.
std::vector<Option> with_source_options(std::vector<Option> own);
constexpr Option explain_option{"explain", "", "tell what the optimiser does to each function"};

// passes.cpp: --disable-pass, --print-after and --time-passes.
std::vector<Option> with_pass_options(std::vector<Option> own);
std::optional<opt::PassControls> given_pass_controls(const Arguments& arguments);
void print_pass_report(const opt::PassControls& controls, bool with_times);

constexpr Option syntax_option{"syntax", "masm|nasm",
                               "an .EXE for MASM (the default), or a .COM for NASM"};
constexpr Option given_syntax_option{"syntax", "masm|nasm",
                                     "what an .asm file is in, in place of a guess"};
std::optional<x86::Assembler> given_syntax(const Arguments& arguments);
x86::Assembler assembler_of(const Arguments& arguments);
constexpr Option assembler_option{"assembler", "nasm|builtin",
                                  "what makes the bytes; NASM by default, if it is installed"};
std::optional<driver::Encoder> given_encoder(const Arguments& arguments);
constexpr Option drive_option{"drive", "FOLDER",
                              "where the program's files are; the current folder by default"};

constexpr Option set_option{"set", "NAME=VALUE", "give an undeclared variable its first value"};
OutsideValues given_values(const Arguments& arguments);
constexpr Option limit_option{"limit", "N", "stop after N instructions; 200000000 by default"};
constexpr Option no_memory_check_option{
    "no-memory-check", "", "go on after an access through a null pointer or into the code"};
// Takes what follows -- out of the operands, and gives it as DOS does.
std::string take_command_tail(Arguments& arguments);
driver::RunSettings given_settings(const Arguments& arguments);
std::string describe(const Fault& fault, const driver::RunSettings& settings);

// Whether the file's name says that it is assembly or a DOS program.
bool is_machine_code(const std::string& path);

// assembling.cpp: reads such a file into `sources`, if it is text. Reports the diagnostics, and
// gives none if there are errors.
std::optional<driver::Executable> machine_code_of(
    const Arguments& arguments, Sources& sources,
    std::optional<driver::FileKind> kind = std::nullopt);

// NAME plus the extension, in the current folder. For standard input it is standard output.
std::string default_output(const Arguments& arguments, std::string_view extension);

// The files that a command was given, and its options.
class Compilation {
 public:
  explicit Compilation(const Arguments& arguments, ir::Level usual_level = ir::Level::speed);

  Sources& sources() { return sources_; }
  const driver::Settings& settings() const { return settings_; }
  driver::Language language() const;  // of the first file
  ir::Level level() const { return level_; }

  enum class Purpose : std::uint8_t { listing, assembly, running };
  // Reports the diagnostics, and gives none if there are errors.
  std::optional<ir::Program> translated_program(Purpose purpose);

  // What --explain and the options of passes ask for.
  opt::Journal journal() {
    return {is_explained_ ? &rewrites_ : nullptr, nullptr, controls_ ? &*controls_ : nullptr};
  }
  // Writes what --print-after and --time-passes have gathered to standard error.
  void report_passes() const {
    if (controls_) print_pass_report(*controls_, are_passes_timed_);
  }
  // Each line starts with `prefix`.
  std::string explanation(std::string_view prefix = "") const;

 private:
  std::string path_;
  driver::Settings settings_;
  ir::Level level_;
  bool is_explained_;
  bool are_passes_timed_;
  std::optional<opt::PassControls> controls_;
  Sources sources_;
  std::vector<ir::Rewrite> rewrites_;
};

}  // namespace tacit::cli
