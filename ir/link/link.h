#pragma once

#include <functional>

#include "ir/program.h"

namespace tacit::ir {

// Spells out what the notation leaves implicit, for the interpreter and the back end alike.
// Afterwards the top level calls `main` itself and returns the exit code, and a direct call passes
// extra arguments by their address. Only a stub is still variadic: it finds them on the stack.
void link(Program& program);

// Gives each function that `needs_stub` a stub that calls it, and lets pointers lead there instead.
void add_entry_stubs(Program& program, const std::function<bool(FunctionId)>& needs_stub);

// Steps of linking.
void split_constant_formats(Program& program);
void choose_variants(Program& program);

}  // namespace tacit::ir
