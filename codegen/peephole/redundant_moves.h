// Removes each move into a register that already holds the value.
//
//   MOV CX, AX / CMP CX, 10 / JB L1 / MOV AX, CX    =>    MOV CX, AX / CMP CX, 10 / JB L1
#pragma once

#include <vector>

#include "codegen/machine.h"

namespace tacit::codegen {

void remove_repeated_moves(std::vector<Instruction>& code);

}  // namespace tacit::codegen
