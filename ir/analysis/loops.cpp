#include "ir/analysis/loops.h"

namespace tacit::ir {

Loops::Loops(const FlowGraph& graph, const Dominators& dominators) : innermost_(graph.size()) {
  if (graph.has_cycle()) find(graph, dominators);
}

Loops::Loops(const FlowGraph& graph) : innermost_(graph.size()) {
  if (graph.has_cycle()) find(graph, Dominators(graph));
}

// An outer header comes first in reverse postorder, so inner loops overwrite its marks.
void Loops::find(const FlowGraph& graph, const Dominators& dominators) {
  std::vector<BlockId> pending;
  for (const BlockId header : graph.reverse_postorder()) {
    for (const BlockId before : graph.predecessors(header)) {
      if (dominators.dominates(header, before)) pending.push_back(before);
    }
    if (pending.empty()) continue;
    if (const std::optional<LoopId> outer = innermost_[header])
      loops_[*outer].has_inner_loop = true;
    if (depth(header) == loop_depth_limit) {
      pending.clear();
      continue;
    }
    const LoopId id = loops_.add({header, innermost_[header], depth(header) + 1});
    innermost_[header] = id;
    while (!pending.empty()) {
      const BlockId block = pending.back();
      pending.pop_back();
      if (innermost_[block] == id) continue;
      innermost_[block] = id;
      pending.insert(pending.end(), graph.predecessors(block).begin(),
                     graph.predecessors(block).end());
    }
  }
  for (const BlockId block : graph.reverse_postorder()) {
    for (auto loop = innermost_[block]; loop; loop = loops_[*loop].parent)
      loops_[*loop].blocks.push_back(block);
  }
}

std::uint32_t Loops::depth(BlockId block) const {
  const std::optional<LoopId> loop = innermost_[block];
  return loop ? loops_[*loop].depth : 0;
}

bool Loops::contains(LoopId loop, BlockId block) const {
  if (index_of(block) >= innermost_.size()) return false;
  std::optional<LoopId> around = innermost_[block];
  while (around && *around > loop) around = loops_[*around].parent;
  return around == loop;
}

}  // namespace tacit::ir
