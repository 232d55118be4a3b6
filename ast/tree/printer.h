#pragma once

#include <string>

#include "ast/tree/tree.h"

namespace tacit::ast {

struct OutlineNode {
  std::size_t depth;
  std::string title;
  Line line;
};

// A checked unit's nodes in preorder, with the type of each expression.
std::vector<OutlineNode> outline(const Unit& unit);

// The same as an indented tree, a node a line.
std::string print(const Unit& unit);

}  // namespace tacit::ast
