// Trades bytes for clocks by copying code, so that fewer jumps are taken. It comes after register
// allocation, so a copy does exactly what its original does. See Mueller and Whalley, "Avoiding
// Unconditional Jumps by Code Replication" (1992).
#pragma once

#include "codegen/layout/code_blocks.h"
#include "codegen/machine.h"
#include "ir/growth.h"

namespace tacit::codegen {

// A JMP to a lone RET becomes the RET, which is shorter too.
void return_directly(CodeBlocks& blocks);

class TailDuplicator {
 public:
  TailDuplicator(CodeBlocks& blocks, Assembly& assembly, ir::GrowthBudget& growth,
                 double expected_calls)
      : blocks_(blocks), assembly_(assembly), growth_(growth), expected_calls_(expected_calls) {}

  // Replaces each JMP that this order would need with the block that it goes to, if that is short.
  void copy_jump_targets(const std::vector<ir::BlockId>& order);

 private:
  std::vector<Instruction> with_new_labels(std::vector<Instruction> code);
  bool can_afford(int bytes, double jumps_saved);

  CodeBlocks& blocks_;
  Assembly& assembly_;
  ir::GrowthBudget& growth_;
  double expected_calls_;
};

}  // namespace tacit::codegen
