#include "ir/analysis/flow_graph.h"

#include <algorithm>

namespace tacit::ir {

FlowGraph::FlowGraph(const Function& function) : rank_(function.blocks.size(), unreached) {
  IdLists<BlockId, BlockId>::Pairs edges;
  edges.reserve(2 * function.blocks.size());
  for (const BlockId from : function.blocks.ids()) {
    // For now a block's rank says where its last edge came from, so that no edge is listed twice.
    const auto mark = static_cast<std::uint32_t>(from);
    for_each_target(function.blocks[from].terminator, [&](BlockId to) {
      if (std::exchange(rank_[to], mark) != mark) edges.emplace_back(from, to);
    });
  }
  std::fill(rank_.begin(), rank_.end(), unreached);
  successors_ = {function.blocks.size(), edges};

  // A depth-first search with a stack of its own, since a function may have any number of blocks.
  std::vector<std::pair<BlockId, std::size_t>> path;
  path.reserve(size());
  path.emplace_back(entry_block, 0);
  reverse_postorder_.reserve(size());
  rank_[entry_block] = 0;
  while (!path.empty()) {
    auto& [block, tried] = path.back();
    if (tried == successors_[block].size()) {
      reverse_postorder_.push_back(block);
      path.pop_back();
    } else if (const BlockId next = successors_[block][tried++]; !is_reachable(next)) {
      rank_[next] = 0;
      path.emplace_back(next, 0);
    }
  }
  std::reverse(reverse_postorder_.begin(), reverse_postorder_.end());
  for (std::uint32_t i = 0; i < reverse_postorder_.size(); ++i) rank_[reverse_postorder_[i]] = i;

  std::erase_if(edges, [&](const auto& edge) { return !is_reachable(edge.first); });
  for (auto& [from, to] : edges) {
    has_cycle_ = has_cycle_ || rank_[to] <= rank_[from];
    std::swap(from, to);
  }
  predecessors_ = {function.blocks.size(), edges};
}

}  // namespace tacit::ir
