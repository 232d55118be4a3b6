// Block A dominates block B if every path from the entry to B goes through A. The nearest such A
// is B's immediate dominator, and its parent in the dominator tree. See Lengauer and Tarjan, "A
// Fast Algorithm for Finding Dominators in a Flowgraph" (1979).
#pragma once

#include "ir/analysis/flow_graph.h"

namespace tacit::ir {

// Only reachable blocks may be asked about.
class Dominators {
 public:
  explicit Dominators(const FlowGraph& graph);

  // The entry is its own.
  BlockId immediate_dominator(BlockId block) const { return immediate_[block]; }
  bool dominates(BlockId above, BlockId below) const {
    return position_[below] >= position_[above] &&
           position_[below] < position_[above] + subtree_size_[above];
  }
  // Each block is followed at once by all that it dominates.
  const std::vector<BlockId>& preorder() const { return preorder_; }

 private:
  IdVector<BlockId, BlockId> immediate_;
  IdVector<BlockId, std::uint32_t> position_;
  IdVector<BlockId, std::uint32_t> subtree_size_;
  std::vector<BlockId> preorder_;
};

}  // namespace tacit::ir
