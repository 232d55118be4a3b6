#pragma once

#include "codegen/assembly.h"
#include "opt/optimise.h"

namespace tacit::codegen {

// Translates a whole program, with the parts of the library that it uses. `rewrites`, unless it is
// null, gets an entry for each step of the peephole pass.
Assembly generate(ir::Program program, opt::Level level,
                  std::vector<opt::Rewrite>* rewrites = nullptr);

}  // namespace tacit::codegen
