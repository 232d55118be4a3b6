#pragma once

#include "ir/program.h"

namespace tacit::driver {

// A lower bound on the bytes of code at -O0, found without compiling the program.
std::int64_t least_plain_code(const ir::Program& program);

}  // namespace tacit::driver
