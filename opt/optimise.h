#pragma once

#include <string>
#include <vector>

#include "ir/program.h"
#include "opt/level.h"

namespace tacit::opt {

// One step of the optimiser, for --explain.
struct Rewrite {
  Line line;
  std::string_view rule;
  std::string before;
  std::string after;  // empty when the code was removed
};

// Improves the user's code. `rewrites`, unless it is null, gets an entry for each step.
void optimise(ir::Program& program, Level level, std::vector<Rewrite>* rewrites = nullptr);

// Improves the library functions that the program calls. They are never shown, so this is the same
// at every level.
void optimise_library(ir::Program& program);

}  // namespace tacit::opt
