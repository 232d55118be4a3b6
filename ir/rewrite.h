#pragma once

#include <string>
#include <string_view>

#include "support/source_file.h"

namespace tacit::ir {

// One step of the optimiser or of the peephole pass, for --explain.
struct Rewrite {
  Line line;
  std::string_view rule;
  std::string before;
  std::string after;         // empty when the code was removed
  std::string function;      // empty for the top level
  bool is_clean_up = false;  // it only tidies what an earlier rewrite left
};

}  // namespace tacit::ir
