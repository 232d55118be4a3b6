#pragma once

#include "codegen/memory.h"
#include "ir/rewrite.h"

namespace tacit::codegen {

// The memory that may be spent for speed.
struct Allowance {
  ir::GrowthBudget growth;
  std::uint64_t overlay_limit;  // for local arrays at fixed addresses
};

struct Generated {
  Assembly assembly;
  Footprint footprint;
};

// Adds the parts of the library that the program calls, and those that the 8086 needs for it.
void link_library(ir::Program& program);

// Translates a whole program, after `link_library`. `rewrites`, unless it is
// null, gets an entry for each rewrite of the peephole pass.
Generated generate(ir::Program program, ir::Tuning tuning, Allowance& allowance,
                   std::vector<ir::Rewrite>* rewrites = nullptr);

}  // namespace tacit::codegen
