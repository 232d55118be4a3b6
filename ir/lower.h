#pragma once

#include "ast/tree.h"
#include "ir/program.h"

namespace tacit::ir {

// Translates the library's checked unit, to the program that every other one starts from.
Program lower_library(const ast::Unit& unit);

// Adds a checked unit that has no errors to the library, as the textbook translates it.
Program lower(const ast::Unit& unit, Program library);

}  // namespace tacit::ir
