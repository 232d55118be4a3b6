// The flow graph of a function: which block can follow which.
#pragma once

#include <span>
#include <vector>

#include "ir/program.h"
#include "support/containers/id_lists.h"

namespace tacit::ir {

// A snapshot. It is out of date once a terminator of the function changes.
class FlowGraph {
 public:
  explicit FlowGraph(const Function& function);

  std::size_t size() const { return successors_.size(); }
  std::span<const BlockId> successors(BlockId block) const { return successors_[block]; }
  // Unreachable blocks precede nothing.
  std::span<const BlockId> predecessors(BlockId block) const { return predecessors_[block]; }

  // The reachable blocks in reverse postorder: but for loops, each comes before its successors.
  const std::vector<BlockId>& reverse_postorder() const { return reverse_postorder_; }
  bool has_cycle() const { return has_cycle_; }
  bool is_reachable(BlockId block) const { return rank_[block] != unreached; }
  std::uint32_t rank(BlockId block) const { return rank_[block]; }  // its place in that order

 private:
  static constexpr std::uint32_t unreached = UINT32_MAX;

  IdLists<BlockId, BlockId> successors_;
  IdLists<BlockId, BlockId> predecessors_;
  std::vector<BlockId> reverse_postorder_;
  IdVector<BlockId, std::uint32_t> rank_;
  bool has_cycle_ = false;
};

}  // namespace tacit::ir
