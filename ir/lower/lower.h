#pragma once

#include <span>

#include "ast/tree/tree.h"
#include "ir/program.h"
#include "support/diagnostics.h"

namespace tacit::ir {

// Translates the library's checked unit, to the program that every other one starts from.
Program lower_library(const ast::Unit& unit);

// Adds the checked units of a program, which has no errors, to the library's `program`, as the
// textbook translates them. The warnings are those that need a flow graph.
Program lower(std::span<const ast::Unit> units, const ast::Unit& library, Program program,
              Diagnostics& diagnostics);

}  // namespace tacit::ir
