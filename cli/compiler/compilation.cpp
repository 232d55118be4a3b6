// From the options and files of a command to an optimised program.
#include <fmt/core.h>

#include "cli/compiler/commands.h"
#include "cli/terminal.h"
#include "driver/explanation.h"
#include "host/files.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::cli {
namespace {

constexpr auto levels = std::to_array<Choice<ir::Level>>({
    {"0", ir::Level::none},
    {"1", ir::Level::classroom},
    {"2", ir::Level::speed},
    {"s", ir::Level::size},
});

constexpr auto languages = std::to_array<Choice<driver::Language>>({
    {"src", driver::Language::script},
    {"c", driver::Language::c},
    {"tac", driver::Language::tac},
});

std::string source_text(const std::string& path) {
  if (is_machine_code(path))
    throw Failure(fmt::format("{} is compiled already; 'tacit run' runs it", path));
  return read_file(path);
}

}  // namespace

std::optional<x86::Assembler> given_syntax(const Arguments& arguments) {
  using enum x86::Assembler;
  constexpr auto assemblers =
      std::to_array<Choice<x86::Assembler>>({{"masm", masm}, {"nasm", nasm}});
  return arguments.choice("syntax", assemblers);
}

x86::Assembler assembler_of(const Arguments& arguments) {
  return given_syntax(arguments).value_or(x86::Assembler::masm);
}

bool is_machine_code(const std::string& path) {
  const std::string extension = extension_of(path);
  return extension == ".com" || extension == ".exe" || extension == ".asm";
}

std::vector<Option> with_source_options(std::vector<Option> own) {
  own.insert(own.end(),
             {{"optimise,O", "0|1|2|s", "none, the classroom set, speed (the default) or size"},
              {"include,I", "FOLDER", "where else #include looks"},
              {"define,D", "NAME[=VALUE]", "define a macro"},
              {"permissive", "", "only warn of pointers that are mixed without a cast"},
              {"language", "src|c|tac", "what the files are, if their names do not say"}});
  return own;
}

Compilation::Compilation(const Arguments& arguments, ir::Level usual_level)
    : path_(arguments.operands.front()),
      settings_{
          arguments.choice("language", languages), arguments.values("include"),
          arguments.values("define"),
          arguments.has("permissive") ? ast::Strictness::permissive : ast::Strictness::strict},
      level_(arguments.choice("optimise", levels).value_or(usual_level)),
      is_explained_(arguments.has("explain")),
      are_passes_timed_(arguments.has("time-passes")),
      controls_(given_pass_controls(arguments)) {
  for (const std::string& path : arguments.operands)
    sources_.add_given(display_name(path), source_text(path));
  const SourceFile& first = *sources_.given().front();
  const std::string extension = extension_of(path_);
  const bool says_nothing =
      path_ != "-" && (extension.empty() || !is_among(extension, ".src .c .h .tac"));
  if (settings_.language || sources_.given().size() > 1 || !says_nothing ||
      !driver::reads_as_listing(first, settings_))
    return;
  settings_.language = driver::Language::tac;
  Diagnostics diagnostics;
  diagnostics.note(
      {&first},
      "this is read as three-address code, as with --language tac; --language src overrides that");
  show(diagnostics);
}

driver::Language Compilation::language() const { return settings_.language_of(path_); }

std::optional<ir::Program> Compilation::translated_program(Purpose purpose) {
  Diagnostics diagnostics;
  std::optional<ir::Program> program = driver::translate(sources_, settings_, diagnostics);
  if (program && !program->is_runnable && purpose != Purpose::listing) {
    const std::string problem =
        language() == driver::Language::c
            ? "there is no 'main' to run"
            : "there is nothing to run: no 'main', and no statement outside a function";
    const Location start{sources_.given().front()};
    purpose == Purpose::running ? diagnostics.error(start, problem)
                                : diagnostics.warning(start, problem);
  }
  if (show(diagnostics) != ExitCode::yes || !program) return std::nullopt;
  return program;
}

std::string Compilation::explanation(std::string_view prefix) const {
  return driver::explanation(rewrites_, sources_, prefix);
}

std::string default_output(const Arguments& arguments, std::string_view extension) {
  const std::string& path = arguments.operands.front();
  return path == "-" ? path : stem_of(path).append(extension);
}

}  // namespace tacit::cli
