#pragma once

#include "grammar/labs/expression_tree.h"
#include "support/diagnostics.h"

namespace tacit::labs {

enum class Signedness : std::uint8_t { signed_, unsigned_ };
enum class Working : std::uint8_t { hidden, shown };

struct Simplified {
  struct Step {
    std::string_view rule;
    std::string before;
    std::string after;
  };
  std::string infix;
  std::vector<Step> steps;
};

// The arithmetic is that of `int`, or of `long` if some number needs that. None after an error.
std::optional<Simplified> simplify(const grammar::Formula& formula, Signedness signedness,
                                   Working working, Diagnostics& diagnostics);

}  // namespace tacit::labs
