#include "dos/nasm.h"

#include <stdexcept>

#include "host/files.h"
#include "host/process.h"
#include "support/failure.h"

namespace tacit::dos {
namespace {

Assembled run_nasm(const ScratchFolder& scratch, const std::string& source,
                   std::vector<std::string> options) {
  const std::string output = scratch.file("program.com");
  options.insert(options.begin(), {"nasm", "-f", "bin", "-o", output});
  options.push_back(source);
  const CommandResult result =
      run_command({.arguments = options, .package = "nasm", .folder = scratch.path()});
  if (!result.exit_code) throw Failure("NASM did not finish");
  if (result.exit_code != 0) return {std::nullopt, result.errors};
  return {read_file(output), result.errors};
}

}  // namespace

bool has_nasm() { return find_program("nasm").has_value(); }

Assembled assemble_file(const std::string& path) {
  const ScratchFolder scratch;
  const std::string source = absolute_path(path);
  return run_nasm(scratch, source, {"-I", folder_of(source) + '/'});
}

Assembled assemble_text(const std::string& text) {
  const ScratchFolder scratch;
  write_file(scratch.file("program.asm"), text);
  Assembled assembled = run_nasm(scratch, "program.asm", {});
  if (!assembled.image)
    throw std::logic_error("NASM refused the generated code:\n" + assembled.messages);

  return assembled;
}

}  // namespace tacit::dos
