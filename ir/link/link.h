#pragma once

#include "ir/program.h"

namespace tacit::ir {

// Spells out what the notation leaves implicit, for the interpreter and the back end alike.
// Afterwards the top level calls `main` itself and returns the exit code, and no function is
// variadic.
void link(Program& program);

// One step of that.
void split_constant_formats(Program& program);

}  // namespace tacit::ir
