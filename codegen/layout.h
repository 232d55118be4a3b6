// Puts the blocks of a function in a row, with the labels and jumps that they then need.
#pragma once

#include "codegen/assembly.h"
#include "codegen/frequencies.h"

namespace tacit::codegen {

struct MachineBlock {
  std::vector<Instruction> code;
  ir::Exit exit;  // of a branch, only the targets count
  Condition condition{};
  Line line = Line::none;
};
using MachineBlocks = IdVector<ir::BlockId, MachineBlock>;

enum class BlockOrder : std::uint8_t { as_written, fastest };

std::vector<Instruction> lay_out(MachineBlocks blocks, const Frequencies& frequencies,
                                 BlockOrder wanted, Assembly& assembly);

}  // namespace tacit::codegen
