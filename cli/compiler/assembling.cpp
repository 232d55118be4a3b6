// A command's file, when it is assembly or a DOS program.
#include <fmt/core.h>

#include "cli/compiler/commands.h"
#include "cli/terminal.h"
#include "driver/assembling.h"
#include "host/files.h"

namespace tacit::cli {

std::optional<driver::Encoder> given_encoder(const Arguments& arguments) {
  constexpr auto encoders = std::to_array<Choice<driver::Encoder>>(
      {{"nasm", driver::Encoder::nasm}, {"builtin", driver::Encoder::builtin}});
  return arguments.choice("assembler", encoders);
}

std::optional<driver::Executable> machine_code_of(const Arguments& arguments, Sources& sources,
                                                  std::optional<driver::FileKind> kind) {
  const std::string& path = arguments.operands.front();
  const bool is_text = extension_of(path) == ".asm";
  std::string bytes = read_file(path);
  sources.add_given(path, is_text ? bytes : "");
  if (!is_text) return driver::Executable{std::move(bytes)};
  Diagnostics diagnostics;
  driver::AssembledFile assembled = driver::assemble_file(
      sources,
      {.include_folders = arguments.values("include"), .definitions = arguments.values("define")},
      given_syntax(arguments), {kind, given_encoder(arguments)}, diagnostics);
  fmt::print(stderr, "{}", assembled.messages_of_nasm);
  show(diagnostics);
  return std::move(assembled.executable);
}

}  // namespace tacit::cli
