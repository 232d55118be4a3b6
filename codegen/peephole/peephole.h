#pragma once

#include "codegen/machine.h"

namespace tacit::codegen {

struct PeepholeRewrite {
  std::vector<Instruction> before;
  std::vector<Instruction> after;
};

// Improves neighbouring instructions. `changes`, unless it is null, gets an entry for each change.
void run_peephole(std::vector<Instruction>& code, std::vector<PeepholeRewrite>* changes);

}  // namespace tacit::codegen
