// Puts the blocks of a function in a row, with the labels and jumps that they then need.
#pragma once

#include "codegen/machine.h"
#include "codegen/mir/machine_blocks.h"

namespace tacit::codegen {

// Blocks for the edges of loops stay empty when no transfer needs an instruction.
void bypass_empty_blocks(MachineBlocks& blocks);

// All three leave out the blocks that cannot be reached.
std::vector<ir::BlockId> written_order(const MachineBlocks& blocks);
// Blocks are chained along their busiest edges, so that those need no jump.
std::vector<ir::BlockId> chained_order(const MachineBlocks& blocks);
// The same, refined by a search.
std::vector<ir::BlockId> fastest_order(const MachineBlocks& blocks);

std::vector<Instruction> lay_out(MachineBlocks blocks, const std::vector<ir::BlockId>& order,
                                 Assembly& assembly);

}  // namespace tacit::codegen
