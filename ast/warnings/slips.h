// Warnings for what is valid C, but seldom what a beginner meant. Each takes a part of the tree
// that has been checked.
#pragma once

#include <span>

#include "ast/tree/tree.h"
#include "support/diagnostics.h"

namespace tacit::ast {

void warn_of_slips(const Binary& binary, Location where, Diagnostics& diagnostics);
// Just past the end is allowed if only the address is wanted.
void warn_of_slips(const Index& index, bool wants_address, Diagnostics& diagnostics);
void warn_of_slips(const Stmt& stmt, Diagnostics& diagnostics);
// Of what only a whole block shows: its layout, and the locals that it never uses.
void warn_of_slips(std::span<Stmt* const> block, Diagnostics& diagnostics);

}  // namespace tacit::ast
