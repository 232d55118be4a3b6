#include "codegen/layout/order_refinement.h"

#include <algorithm>
#include <cmath>

#include "x86/timing.h"

namespace tacit::codegen {
namespace {

using ir::BlockId;

constexpr int reach = 116;  // which leaves room for some jumps on the way to grow
constexpr int most_rounds = 4;
constexpr std::size_t most_moved_together = 3;
constexpr std::size_t most_blocks = 400;  // the search takes the square of this
constexpr double least_gain = 0.5;        // in clocks

struct Way {
  BlockId to;
  double runs;
};

struct Node {
  int bytes = 0;
  std::optional<Way> first;
  std::optional<Way> second;  // only of a branch
};

class Refiner {
 public:
  Refiner(const CodeBlocks& blocks, std::vector<BlockId>& order)
      : order_(order), nodes_(blocks.size()), starts_(blocks.size()) {
    for (const BlockId id : order) {
      const CodeBlock& block = blocks[id];
      Node& node = nodes_[id] = {bytes_in(block)};
      if (const ir::Jump* jump = as<ir::Jump>(block.terminator))
        node.first = {jump->target, block.runs};
      if (const ir::Branch* branch = as<ir::Branch>(block.terminator)) {
        node.first = {branch->if_true, block.runs * block.chance_true};
        node.second = {branch->if_false, block.runs * (1 - block.chance_true)};
      }
    }
    for (std::size_t i = 0; i < order.size(); ++i)
      least_cost_ += least_exit_cost(order[i], block_at(order, i + 1));
    cost_ = cost_of(order_, least_cost_, HUGE_VAL);
  }

  // Says whether anything improved.
  bool try_every_edge() {
    const double before = cost_;
    for (const BlockId from : std::vector(order_)) {
      for (const std::optional<Way>& way : {nodes_[from].first, nodes_[from].second}) {
        if (way && way->runs * timing::jump > least_gain) bring_together(from, way->to);
      }
    }
    return cost_ < before;
  }

 private:
  // The clocks of a block's jumps, given the block that comes next.
  double exit_cost(BlockId id, std::optional<BlockId> next, const auto& is_near) const {
    const auto& [bytes, first, second] = nodes_[id];
    if (!second) return first && first->to != next ? first->runs * timing::jump : 0;
    // With the conditional jump for one way, and whatever the other then needs.
    const auto branching = [&](const Way& taken, const Way& other) {
      return taken.runs * (timing::branch_taken + (is_near(taken.to) ? 0 : timing::jump)) +
             other.runs * (timing::branch_not_taken + (other.to == next ? 0 : timing::jump));
    };
    return std::min(branching(*first, *second), branching(*second, *first));
  }

  // The same, if a conditional jump could reach anywhere.
  double least_exit_cost(BlockId id, std::optional<BlockId> next) const {
    return exit_cost(id, next, [](BlockId) { return true; });
  }

  static std::optional<BlockId> block_at(const std::vector<BlockId>& order, std::size_t place) {
    return place < order.size() ? std::optional(order[place]) : std::nullopt;
  }

  // Stops once the cost is past the limit.
  double cost_of(const std::vector<BlockId>& order, double least_cost, double limit) {
    int address = 0;
    for (const BlockId id : order) starts_[id] = std::exchange(address, address + nodes_[id].bytes);
    double cost = least_cost;
    for (std::size_t i = 0; i < order.size() && cost <= limit && address > reach; ++i) {
      const Node& node = nodes_[order[i]];
      const int end = starts_[order[i]] + node.bytes;
      const auto is_near = [&](BlockId to) { return std::abs(starts_[to] - end) <= reach; };
      if (!node.first || !node.second || (is_near(node.first->to) && is_near(node.second->to)))
        continue;
      const std::optional<BlockId> next = block_at(order, i + 1);
      cost += exit_cost(order[i], next, is_near) - least_exit_cost(order[i], next);
    }
    return cost;
  }

  // What it adds to the least cost if the block before `place` is followed by the one at `next`.
  double seam_cost(std::size_t place, std::size_t next) const {
    const BlockId before = order_[place - 1];
    return least_exit_cost(before, block_at(order_, next)) -
           least_exit_cost(before, block_at(order_, place));
  }

  // Whether the block before this place does not run on into the one at it.
  bool is_gap(std::size_t place) const {
    if (place == order_.size()) return true;
    const Node& before = nodes_[order_[place - 1]];
    return !(before.first && before.first->to == order_[place]) &&
           !(before.second && before.second->to == order_[place]);
  }

  std::size_t gap_after(std::size_t place) const {
    while (!is_gap(++place)) {
    }
    return place;
  }

  std::size_t gap_before(std::size_t place) const {
    while (place > 0 && !is_gap(place)) --place;
    return place;
  }

  void bring_together(BlockId from, BlockId to) {
    const auto place_of = [&](BlockId block) {
      return std::size_t(std::find(order_.begin(), order_.end(), block) - order_.begin());
    };
    const std::size_t source = place_of(from);
    const std::size_t target = place_of(to);
    if (target == source + 1 || target == source) return;
    for (const std::size_t place : {source + 1, gap_after(source), gap_before(source)}) {
      if (try_move(target, gap_after(target), place)) return;
    }
    for (const std::size_t place : {target, gap_before(target), gap_after(target)}) {
      if (try_move(gap_before(source), source + 1, place)) return;
    }
    for (std::size_t length = 1; length <= most_moved_together; ++length) {
      if (try_move(target, target + length, source + 1) ||
          (length <= source && try_move(source + 1 - length, source + 1, target)))
        return;
    }
  }

  // Moves the blocks from `begin` up to `end` to before `place`. The entry stays first.
  bool try_move(std::size_t begin, std::size_t end, std::size_t place) {
    if (begin == 0 || place == 0 || end > order_.size() || (place >= begin && place <= end))
      return false;
    // Most moves can be turned down by their three seams alone.
    const double least_cost =
        least_cost_ + seam_cost(begin, end) + seam_cost(end, place) + seam_cost(place, begin);
    if (least_cost > cost_ - least_gain) return false;
    trial_ = order_;
    const auto at = [&](std::size_t index) { return trial_.begin() + std::ptrdiff_t(index); };
    place < begin ? std::rotate(at(place), at(begin), at(end))
                  : std::rotate(at(begin), at(end), at(place));
    const double cost = cost_of(trial_, least_cost, cost_ - least_gain);
    if (cost > cost_ - least_gain) return false;
    least_cost_ = least_cost;
    cost_ = cost;
    std::swap(order_, trial_);
    return true;
  }

  std::vector<BlockId>& order_;
  std::vector<BlockId> trial_;
  IdVector<BlockId, Node> nodes_;
  IdVector<BlockId, int> starts_;
  double cost_ = 0;
  double least_cost_ = 0;
};

}  // namespace

void refine_order(const CodeBlocks& blocks, std::vector<BlockId>& order) {
  if (order.size() > most_blocks) return;
  Refiner refiner(blocks, order);
  for (int round = 0; round < most_rounds && refiner.try_every_edge(); ++round) {
  }
}

}  // namespace tacit::codegen
