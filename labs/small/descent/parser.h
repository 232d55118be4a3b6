#pragma once

#include "labs/small/descent/scanner.h"

namespace tacit::labs::descent {

constexpr std::size_t bracket_limit = 2000;
// What `parse` may need, in bytes, even in a sanitized build.
constexpr std::size_t stack_size = bracket_limit * 2048;

// A parse tree is its nodes in preorder.
struct Node {
  std::size_t depth;
  std::string_view symbol;
  std::string_view lexeme;  // empty for a nonterminal
};

// None after an error.
std::optional<std::vector<Node>> parse(const SourceFile& file, Diagnostics& diagnostics);

std::string xml_of(const std::vector<Node>& tree);

}  // namespace tacit::labs::descent
