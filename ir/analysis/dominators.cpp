#include "ir/analysis/dominators.h"

namespace tacit::ir {

Dominators::Dominators(const FlowGraph& graph)
    : immediate_(graph.size()), position_(graph.size()), subtree_size_(graph.size(), 1) {
  const std::span<const BlockId> others = std::span(graph.reverse_postorder()).subspan(1);
  const auto common_ancestor = [&](BlockId a, BlockId b) {
    while (a != b) {
      if (graph.rank(a) < graph.rank(b)) std::swap(a, b);
      a = immediate_[a];
    }
    return a;
  };
  for (bool changed = true, is_first_round = true; changed; is_first_round = false) {
    changed = is_first_round;
    for (const BlockId block : others) {
      std::optional<BlockId> parent;
      for (const BlockId before : graph.predecessors(block)) {
        if (is_first_round && graph.rank(before) >= graph.rank(block)) continue;
        parent = parent ? common_ancestor(*parent, before) : before;
      }
      changed = changed || immediate_[block] != parent;
      immediate_[block] = parent.value_or(entry_block);
    }
  }

  for (auto block = others.rbegin(); block != others.rend(); ++block) {
    subtree_size_[immediate_[*block]] += subtree_size_[*block];
  }
  preorder_.resize(graph.reverse_postorder().size(), entry_block);
  IdVector<BlockId, std::uint32_t> placed_below(graph.size());
  for (const BlockId block : others) {
    const BlockId parent = immediate_[block];
    position_[block] = position_[parent] + 1 + placed_below[parent];
    placed_below[parent] += subtree_size_[block];
    preorder_[position_[block]] = block;
  }
}

}  // namespace tacit::ir
