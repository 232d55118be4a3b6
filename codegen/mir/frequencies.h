// A guess at how often each block runs, from the shape of the code alone. See Wu and Larus, "Static
// Branch Frequency and Program Profile Analysis" (1994).
#pragma once

#include "ir/analysis/loops.h"

namespace tacit::codegen {

class Frequencies {
 public:
  Frequencies(const ir::Function& function, const ir::FlowGraph& graph, const ir::Loops& loops);

  // For each entry to the function.
  double of(ir::BlockId block) const { return runs_[block]; }
  // The share of those runs in which the block's branch is true.
  double chance_true(ir::BlockId block) const { return chance_true_[block]; }

 private:
  IdVector<ir::BlockId, double> runs_;
  IdVector<ir::BlockId, double> chance_true_;
};

}  // namespace tacit::codegen
