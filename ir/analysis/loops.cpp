#include "ir/analysis/loops.h"

#include <algorithm>

namespace tacit::ir {

// An outer header comes first in reverse postorder, so inner loops overwrite its marks.
Loops::Loops(const FlowGraph& graph, const Dominators& dominators) : innermost_(graph.size()) {
  std::vector<BlockId> pending;
  for (const BlockId header : graph.reverse_postorder()) {
    for (const BlockId before : graph.predecessors(header)) {
      if (dominators.dominates(header, before)) pending.push_back(before);
    }
    if (pending.empty()) continue;
    if (const std::optional<LoopId> outer = innermost_[header])
      loops_[*outer].has_inner_loop = true;
    const LoopId id = loops_.add({header, innermost_[header], depth(header) + 1, {header}});
    std::vector<BlockId>& blocks = loops_[id].blocks;
    innermost_[header] = id;
    while (!pending.empty()) {
      const BlockId block = pending.back();
      pending.pop_back();
      if (std::exchange(innermost_[block], id) == id) continue;
      blocks.push_back(block);
      pending.insert(pending.end(), graph.predecessors(block).begin(),
                     graph.predecessors(block).end());
    }
    std::sort(blocks.begin(), blocks.end(),
              [&](BlockId a, BlockId b) { return graph.rank(a) < graph.rank(b); });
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
