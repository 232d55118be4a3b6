// Block A dominates block B if every path from the entry to B goes through A. The nearest such A
// is B's parent in the dominator tree, found here by Cooper, Harvey and Kennedy's iteration.
#pragma once

#include "ir/flow_graph.h"

namespace tacit::opt {

// Only reachable blocks may be asked about.
class Dominators {
 public:
  explicit Dominators(const ir::FlowGraph& graph);

  ir::BlockId parent(ir::BlockId block) const { return parents_[block]; }  // the entry is its own
  bool dominates(ir::BlockId above, ir::BlockId below) const {
    return position_[below] >= position_[above] &&
           position_[below] < position_[above] + subtree_size_[above];
  }
  // Each block is followed at once by all that it dominates.
  const std::vector<ir::BlockId>& preorder() const { return preorder_; }

 private:
  IdVector<ir::BlockId, ir::BlockId> parents_;
  IdVector<ir::BlockId, std::uint32_t> position_;
  IdVector<ir::BlockId, std::uint32_t> subtree_size_;
  std::vector<ir::BlockId> preorder_;
};

}  // namespace tacit::opt
