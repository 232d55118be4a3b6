#include "codegen/order_refinement.h"

#include <algorithm>

#include "codegen/timing.h"

namespace tacit::codegen {
namespace {

using ir::BlockId;

constexpr int reach = 116;  // which leaves room for some jumps on the way to grow
constexpr int most_rounds = 4;
constexpr std::size_t longest_piece = 3;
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
  Refiner(const MachineBlocks& blocks, std::vector<BlockId>& order)
      : order_(order), nodes_(blocks.size()), starts_(blocks.size()) {
    for (const BlockId id : order) {
      const MachineBlock& block = blocks[id];
      Node& node = nodes_[id] = {bytes_in(block)};
      if (const ir::Jump* jump = as<ir::Jump>(block.exit)) node.first = {jump->target, block.runs};
      if (const ir::Branch* branch = as<ir::Branch>(block.exit)) {
        node.first = {branch->if_true, block.runs * block.chance_true};
        node.second = {branch->if_false, block.runs * (1 - block.chance_true)};
      }
    }
    cost_ = cost_of(order_);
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
  double cost_of(const std::vector<BlockId>& order) {
    int address = 0;
    for (const BlockId id : order) starts_[id] = std::exchange(address, address + nodes_[id].bytes);
    double cost = 0;
    for (std::size_t i = 0; i < order.size(); ++i) {
      const auto& [bytes, first, second] = nodes_[order[i]];
      const auto is_next = [&](const Way& way) {
        return i + 1 < order.size() && order[i + 1] == way.to;
      };
      // With the conditional jump for one way, and whatever the other then needs.
      const auto branching = [&, end = starts_[order[i]] + nodes_[order[i]].bytes](
                                 const Way& taken, const Way& other) {
        const bool is_near = std::abs(starts_[taken.to] - end) <= reach;
        return taken.runs * (timing::branch_taken + (is_near ? 0 : timing::jump)) +
               other.runs * (timing::branch_not_taken + (is_next(other) ? 0 : timing::jump));
      };
      if (second) {
        cost += std::min(branching(*first, *second), branching(*second, *first));
      } else if (first && !is_next(*first)) {
        cost += first->runs * timing::jump;
      }
    }
    return cost;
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
    for (std::size_t length = 1; length <= longest_piece; ++length) {
      if (try_move(target, target + length, source + 1) ||
          (length <= source && try_move(source + 1 - length, source + 1, target)))
        return;
    }
  }

  // Moves the blocks from `begin` up to `end` to before `place`. The entry stays first.
  bool try_move(std::size_t begin, std::size_t end, std::size_t place) {
    if (begin == 0 || place == 0 || end > order_.size() || (place >= begin && place <= end))
      return false;
    trial_ = order_;
    const auto at = [&](std::size_t index) { return trial_.begin() + std::ptrdiff_t(index); };
    place < begin ? std::rotate(at(place), at(begin), at(end))
                  : std::rotate(at(begin), at(end), at(place));
    const double cost = cost_of(trial_);
    if (cost > cost_ - least_gain) return false;
    cost_ = cost;
    std::swap(order_, trial_);
    return true;
  }

  std::vector<BlockId>& order_;
  std::vector<BlockId> trial_;
  IdVector<BlockId, Node> nodes_;
  IdVector<BlockId, int> starts_;
  double cost_ = 0;
};

}  // namespace

void refine_order(const MachineBlocks& blocks, std::vector<BlockId>& order) {
  if (order.size() > most_blocks) return;
  Refiner refiner(blocks, order);
  for (int round = 0; round < most_rounds && refiner.try_every_edge(); ++round) {
  }
}

}  // namespace tacit::codegen
