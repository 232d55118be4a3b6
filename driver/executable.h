// From three-address code to a .COM file.
#pragma once

#include "codegen/assembly.h"
#include "dos/emulator.h"
#include "ir/program.h"
#include "opt/optimise.h"
#include "support/sources.h"

namespace tacit::driver {

struct Executable {
  std::string file;
  dos::ProgramMap map;
  std::map<std::string, std::uint16_t> outside_addresses;
  std::map<std::uint16_t, std::string> procedures;  // by address
};

// Says so if the program will not fit in a .COM file.
std::optional<std::string> size_warning(const codegen::Assembly& assembly);

// Takes a program that has been optimised at `level`. Throws Failure if it is too large.
Executable build_executable(ir::Program program, const Sources& source, opt::Level level,
                            std::vector<opt::Rewrite>* rewrites = nullptr);

}  // namespace tacit::driver
