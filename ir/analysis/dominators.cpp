#include "ir/analysis/dominators.h"

#include <algorithm>

namespace tacit::ir {
namespace {

// Blocks are known by their numbers in a depth-first search. The semidominator of a block is the
// earliest from which a path leads to it through later blocks alone.
class LengauerTarjan {
 public:
  explicit LengauerTarjan(const FlowGraph& graph) : graph_(graph), numbers_(graph.size(), none) {
    search();
  }

  IdVector<BlockId, BlockId> immediate_dominators() {
    for (auto number = Number(nodes_.size()); --number > 0;) {
      find_semidominator(number);
      nodes_[number].ancestor = nodes_[number].parent;
      empty_bucket_of(nodes_[number].parent);
    }
    IdVector<BlockId, BlockId> immediate(graph_.size());
    for (Node& node : nodes_) {
      if (node.dominator != node.semidominator) node.dominator = nodes_[node.dominator].dominator;
      immediate[node.block] = nodes_[node.dominator].block;
    }
    return immediate;
  }

 private:
  using Number = std::uint32_t;
  static constexpr Number none = UINT32_MAX;

  struct Node {
    BlockId block;
    Number parent;  // in the search
    Number semidominator;
    Number best;             // of the least semidominator, from here up to the ancestor
    Number ancestor = none;  // in the forest of the blocks that have been dealt with
    Number dominator = 0;
    Number bucket = none;  // the first of the blocks whose semidominator this is
    Number next_in_bucket = none;
  };

  void search() {
    nodes_.reserve(graph_.size());
    std::vector<std::pair<BlockId, Number>> pending{{entry_block, 0}};
    while (!pending.empty()) {
      const auto [block, parent] = pending.back();
      pending.pop_back();
      if (numbers_[block] != none) continue;
      const auto number = Number(nodes_.size());
      numbers_[block] = number;
      nodes_.push_back({block, parent, number, number});
      for (const BlockId next : graph_.successors(block)) pending.emplace_back(next, number);
    }
  }

  // The paper's EVAL, with path compression.
  Number best_above(Number number) {
    for (Number at = number;
         nodes_[at].ancestor != none && nodes_[nodes_[at].ancestor].ancestor != none;
         at = nodes_[at].ancestor)
      path_.push_back(at);
    for (; !path_.empty(); path_.pop_back()) {
      Node& node = nodes_[path_.back()];
      const Node& above = nodes_[node.ancestor];
      if (nodes_[above.best].semidominator < nodes_[node.best].semidominator)
        node.best = above.best;
      node.ancestor = above.ancestor;
    }
    return nodes_[number].best;
  }

  void find_semidominator(Number number) {
    Node& node = nodes_[number];
    for (const BlockId before : graph_.predecessors(node.block)) {
      const Number best = best_above(numbers_[before]);
      node.semidominator = std::min(node.semidominator, nodes_[best].semidominator);
    }
    node.next_in_bucket = nodes_[node.semidominator].bucket;
    nodes_[node.semidominator].bucket = number;
  }

  // Each of these is dominated by its semidominator, or else by what dominates a block above it.
  void empty_bucket_of(Number parent) {
    for (Number at = nodes_[parent].bucket; at != none; at = nodes_[at].next_in_bucket) {
      const Number best = best_above(at);
      nodes_[at].dominator = nodes_[best].semidominator < nodes_[at].semidominator ? best : parent;
    }
    nodes_[parent].bucket = none;
  }

  const FlowGraph& graph_;
  IdVector<BlockId, Number> numbers_;
  std::vector<Node> nodes_;
  std::vector<Number> path_;
};

}  // namespace

Dominators::Dominators(const FlowGraph& graph)
    : immediate_(LengauerTarjan(graph).immediate_dominators()),
      position_(graph.size()),
      subtree_size_(graph.size(), 1) {
  const std::span<const BlockId> others = std::span(graph.reverse_postorder()).subspan(1);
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
