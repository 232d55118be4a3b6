#pragma once

#include <map>

#include "grammar/labs/expression_tree.h"
#include "support/diagnostics.h"

namespace tacit::labs {

// Works on 64-bit integers, and remembers assignments.
class Calculator {
 public:
  // None after an error, such as an overflow.
  std::optional<std::int64_t> evaluate(const grammar::Formula& formula, Diagnostics& diagnostics);

 private:
  std::map<std::string, std::int64_t> variables_;
};

}  // namespace tacit::labs
