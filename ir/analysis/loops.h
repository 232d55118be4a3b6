// Natural loops. An edge that goes back to a block that dominates it closes a loop. That block is
// the header, the edge leaves from a latch, and the loop is all that reaches a latch without
// passing the header.
#pragma once

#include "ir/analysis/dominators.h"

namespace tacit::ir {

enum class LoopId : std::uint32_t {};

struct Loop {
  BlockId header;
  std::optional<LoopId> parent;
  std::uint32_t depth = 1;

  std::vector<BlockId> blocks;  // in reverse postorder, with those of inner loops
  bool has_inner_loop = false;
};

class Loops {
 public:
  Loops(const FlowGraph& graph, const Dominators& dominators);

  IdRange<LoopId> outermost_first() const { return loops_.ids(); }
  const Loop& operator[](LoopId loop) const { return loops_[loop]; }
  std::size_t size() const { return loops_.size(); }
  bool is_innermost(LoopId loop) const { return !loops_[loop].has_inner_loop; }

  std::optional<LoopId> innermost(BlockId block) const { return innermost_[block]; }
  std::uint32_t depth(BlockId block) const;
  // Blocks that were added after the analysis are in no loop.
  bool contains(LoopId loop, BlockId block) const;

 private:
  IdVector<LoopId, Loop> loops_;
  IdVector<BlockId, std::optional<LoopId>> innermost_;
};

}  // namespace tacit::ir
