#pragma once

#include "codegen/memory.h"
#include "opt/optimise.h"

namespace tacit::codegen {

// The memory that may be spent for speed.
struct Allowance {
  opt::GrowthBudget growth;
  std::uint64_t overlay_limit;  // for local arrays at fixed addresses
};

struct Generated {
  Assembly assembly;
  Footprint footprint;
};

// Translates a whole program, with the parts of the library that it uses. `rewrites`, unless it is
// null, gets an entry for each step of the peephole pass.
Generated generate(ir::Program program, opt::Level level, Allowance& allowance,
                   std::vector<opt::Rewrite>* rewrites = nullptr);

}  // namespace tacit::codegen
