#pragma once

#include <string>

#include "ast/tree.h"

namespace tacit::ast {

// A checked unit as an indented tree, a node a line, with the type of each expression.
std::string print(const Unit& unit);

}  // namespace tacit::ast
