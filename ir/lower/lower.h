#pragma once

#include <span>

#include "ast/tree/tree.h"
#include "ir/program.h"
#include "support/diagnostics.h"

namespace tacit::ir {

// Adds the checked units of a program, which has no errors, to a new `program`, as the textbook
// translates them. The warnings are those that need a flow graph.
Program lower(std::span<const ast::Unit> units, Program program, Diagnostics& diagnostics);

// A function with its name and its result, but no parameters or body yet.
Function signature_of(const ast::Symbol& function, Origin origin);

// Fills in the rest, for a function of the library.
void lower_library_function(Program& program, FunctionId id, const ast::Symbol& function);

}  // namespace tacit::ir
