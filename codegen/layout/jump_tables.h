// A row of tests of one value against constants, as a `switch` makes, becomes one jump through a
// table if the constants are many and close together.
//
//   CMP CX, 1 / JE A / CMP CX, 2 / JE B / ...
//   =>  MOV BX, CX / SUB BX, 1 / CMP BX, 6 / JAE other / SHL BX, 1 / JMP [table+BX]
#pragma once

#include "codegen/layout/code_blocks.h"
#include "codegen/machine.h"

namespace tacit::codegen {

// Gives the registers that it has taken, each from the spare ones of its block.
RegSet make_jump_tables(CodeBlocks& blocks, Assembly& assembly);

}  // namespace tacit::codegen
