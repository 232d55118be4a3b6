// Assembling and running MASM from a test.
#pragma once

#include "driver/assembling.h"
#include "tests/helpers/programs.h"

namespace tacit::test {

struct AssemblyResult {
  std::optional<driver::Executable> executable;
  std::string messages;
};

inline AssemblyResult assembly_of(std::string_view text) {
  Sources sources("test.asm", text);
  Diagnostics diagnostics;
  std::optional<driver::Executable> executable =
      driver::assemble_masm(sources, {}, std::nullopt, diagnostics);
  return {std::move(executable), diagnostics.render(Colour::off)};
}

// Throws std::runtime_error, with the diagnostics, if the text has errors.
inline std::string program_file_of(std::string_view text) {
  AssemblyResult result = assembly_of(text);
  if (!result.executable) throw std::runtime_error(result.messages);
  return std::move(result.executable->file);
}

}  // namespace tacit::test
