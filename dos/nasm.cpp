#include "dos/nasm.h"

#include <sstream>
#include <stdexcept>

#include "host/files.h"
#include "host/process.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::dos {
namespace {

// A line of the map gives a label's place in the file, its address and its name.
std::map<std::string, std::uint32_t> read_map(const std::string& text) {
  std::map<std::string, std::uint32_t> addresses;
  for (const std::string_view line : split(text, '\n')) {
    std::istringstream fields{std::string(line)};
    std::uint32_t in_file = 0;
    std::uint32_t address = 0;
    std::string name;
    if (fields >> std::hex >> in_file >> address >> name) addresses[name] = address;
  }
  return addresses;
}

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

Assembled assemble_file(const std::string& path) {
  const ScratchFolder scratch;
  const std::string source = absolute_path(path);
  return run_nasm(scratch, source, {"-I", folder_of(source) + '/'});
}

Assembled assemble_text(const std::string& text) {
  const ScratchFolder scratch;
  write_file(scratch.file("program.asm"), "[map symbols program.map]\n" + text);
  Assembled assembled = run_nasm(scratch, "program.asm", {});
  if (!assembled.image)
    throw std::logic_error("NASM refused the generated code:\n" + assembled.messages);
  assembled.addresses = read_map(read_file(scratch.file("program.map")));
  return assembled;
}

}  // namespace tacit::dos
