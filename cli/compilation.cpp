#include <fmt/core.h>

#include <algorithm>

#include "cli/compiler_commands.h"
#include "cli/terminal.h"
#include "support/failure.h"
#include "support/files.h"

namespace tacit::cli {
namespace {

constexpr auto levels = std::to_array<Choice<opt::Level>>({
    {"0", opt::Level::none},
    {"1", opt::Level::classroom},
    {"2", opt::Level::speed},
    {"s", opt::Level::size},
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

bool is_machine_code(const std::string& path) {
  const std::string extension = extension_of(path);
  return extension == ".com" || extension == ".exe" || extension == ".asm";
}

Compilation::Compilation(const Arguments& arguments)
    : path_(arguments.operands.front()),
      language_(arguments.choice("language", languages).value_or(driver::language_of(path_))),
      level_(arguments.choice("optimise", levels).value_or(opt::Level::speed)),
      is_explained_(arguments.has("explain")),
      source_(display_name(path_), source_text(path_)) {}

std::optional<ir::Program> Compilation::optimised_program(Purpose purpose) {
  Diagnostics diagnostics;
  std::optional<ir::Program> program = driver::translate(source_, language_, diagnostics);
  if (program && !program->is_runnable && purpose != Purpose::listing) {
    const std::string problem =
        language_ == driver::Language::c
            ? "there is no 'main' to run"
            : "there is nothing to run: no 'main', and no statement outside a function";
    const Location start{&source_};
    purpose == Purpose::running ? diagnostics.error(start, problem)
                                : diagnostics.warning(start, problem);
  }
  if (show(diagnostics) != ExitCode::yes || !program) return std::nullopt;
  opt::optimise(*program, level_, rewrites());
  return program;
}

std::string Compilation::explanation(std::string_view prefix) const {
  std::vector<opt::Rewrite> by_line = rewrites_;
  std::stable_sort(by_line.begin(), by_line.end(),
                   [](const auto& a, const auto& b) { return a.line < b.line; });
  std::string text;
  for (const auto& [line, rule, before, after] : by_line) {
    const std::string place = line == Line::none ? "" : fmt::format(":{}", index_of(line));
    text += fmt::format("{}{}{}: {}: {}  =>  {}\n", prefix, source_.name(), place, rule, before,
                        after.empty() ? "(removed)" : after);
  }
  return text;
}

std::string Compilation::default_output(std::string_view extension) const {
  return path_ == "-" ? path_ : stem_of(path_).append(extension);
}

}  // namespace tacit::cli
