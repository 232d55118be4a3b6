// From three-address code to a .COM file.
#pragma once

#include "dos/emulator/emulator.h"
#include "driver/back_end.h"
#include "support/sources.h"

namespace tacit::driver {

struct Executable {
  std::string file;
  dos::ProgramMap map;
  struct Variable {
    std::uint16_t address;
    ir::Width width;
  };
  std::map<std::string, Variable> outside_variables;
  std::map<std::uint16_t, std::string> procedures;  // by address
};

// Says so if the program will not fit in a .COM file.
std::optional<std::string> size_warning(const codegen::Footprint& footprint);

// Throws Failure if the program is too large.
Executable build_executable(const codegen::Generated& generated, const Sources& source);

}  // namespace tacit::driver
