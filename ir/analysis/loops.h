// Natural loops. An edge that goes back to a block that dominates it closes a loop. That block is
// the header, the edge leaves from a latch, and the loop is all that reaches a latch without
// passing the header. See Aho, Lam, Sethi and Ullman, "Compilers", 9.6.6.
#pragma once

#include "ir/analysis/dominators.h"

namespace tacit::ir {

enum class LoopId : std::uint32_t {};

// Each block is listed in every loop round it. So a loop that is deeper than this is not one of its
// own, but just a cycle within the one round it.
constexpr std::uint32_t loop_depth_limit = 16;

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
  // This finds the dominators only if the graph has a cycle.
  explicit Loops(const FlowGraph& graph);

  IdRange<LoopId> outermost_first() const { return loops_.ids(); }
  const Loop& operator[](LoopId loop) const { return loops_[loop]; }
  std::size_t size() const { return loops_.size(); }
  bool is_innermost(LoopId loop) const { return !loops_[loop].has_inner_loop; }

  std::optional<LoopId> innermost(BlockId block) const { return innermost_[block]; }
  std::uint32_t depth(BlockId block) const;
  // Blocks that were added after the analysis are in no loop.
  bool contains(LoopId loop, BlockId block) const;

 private:
  void find(const FlowGraph& graph, const Dominators& dominators);

  IdVector<LoopId, Loop> loops_;
  IdVector<BlockId, std::optional<LoopId>> innermost_;
};

}  // namespace tacit::ir
