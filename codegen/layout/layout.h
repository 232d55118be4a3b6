// Puts the blocks of a function in a row, with the labels and jumps that they then need.
#pragma once

#include "codegen/layout/code_blocks.h"
#include "codegen/machine.h"

namespace tacit::codegen {

// Blocks for the edges of loops stay empty when no split copy needs an instruction.
void bypass_empty_blocks(CodeBlocks& blocks);

// All three leave out the blocks that cannot be reached.
std::vector<ir::BlockId> written_order(const CodeBlocks& blocks);
// Blocks are chained along their busiest edges, so that those need no jump.
std::vector<ir::BlockId> chained_order(const CodeBlocks& blocks);
// The same, refined by a search.
std::vector<ir::BlockId> fastest_order(const CodeBlocks& blocks);

std::vector<Instruction> lay_out(CodeBlocks blocks, const std::vector<ir::BlockId>& order,
                                 Assembly& assembly);

}  // namespace tacit::codegen
