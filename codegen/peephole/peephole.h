#pragma once

#include "codegen/machine.h"

namespace tacit::codegen {

struct PeepholeStep {
  std::vector<Instruction> before;
  std::vector<Instruction> after;
};

// Improves neighbouring instructions. `steps`, unless it is null, gets an entry for each change.
void run_peephole(std::vector<Instruction>& code, std::vector<PeepholeStep>* steps);

}  // namespace tacit::codegen
