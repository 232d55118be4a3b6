#include "codegen/frequencies.h"

#include <algorithm>

namespace tacit::codegen {

using ir::BlockId;

namespace {

constexpr double turns_of_a_loop = 8;
constexpr double chance_equal = 0.3;
constexpr double chance_negative = 0.3;
// Keeps sums of costs exact in 64 bits, however deep the loops.
constexpr double most_runs = 1e7;

double guess_chance_true(const ir::Branch& branch, BlockId block, const opt::Loops& loops) {
  if (const std::optional<opt::LoopId> loop = loops.innermost(block)) {
    if (!loops.contains(*loop, branch.if_true)) return 1 / turns_of_a_loop;
    if (!loops.contains(*loop, branch.if_false)) return 1 - 1 / turns_of_a_loop;
  }
  switch (branch.comparison) {
    case ir::BinaryOp::equal: return chance_equal;
    case ir::BinaryOp::not_equal: return 1 - chance_equal;
    case ir::BinaryOp::less: return is_constant(branch.right, 0) ? chance_negative : 0.5;
    case ir::BinaryOp::greater_equal:
      return is_constant(branch.right, 0) ? 1 - chance_negative : 0.5;
    default: return 0.5;
  }
}

}  // namespace

Frequencies::Frequencies(const ir::Function& function, const ir::FlowGraph& graph,
                         const opt::Loops& loops)
    : runs_(graph.size()), chance_true_(graph.size(), 1) {
  // A loop is left as often as it is entered, however many ways out it has.
  IdVector<opt::LoopId, int> exits(loops.size());
  const auto outermost_left = [&](BlockId from, BlockId to) {
    std::optional<opt::LoopId> left;
    for (auto loop = loops.innermost(from); loop && !loops.contains(*loop, to);
         loop = loops[*loop].parent) {
      left = loop;
    }
    return left;
  };
  for (const BlockId from : graph.forward_order()) {
    for (const BlockId to : graph.successors(from)) {
      if (const auto left = outermost_left(from, to)) ++exits[*left];
    }
  }

  runs_[ir::entry_block] = 1;
  for (const BlockId block : graph.forward_order()) {
    const std::optional<opt::LoopId> loop = loops.innermost(block);
    if (loop && loops[*loop].header == block)
      runs_[block] = std::min(runs_[block] * turns_of_a_loop, most_runs);
    const ir::Branch* branch = as<ir::Branch>(function.blocks[block].exit);
    if (branch != nullptr) chance_true_[block] = guess_chance_true(*branch, block, loops);
    for (const BlockId next : graph.successors(block)) {
      if (graph.rank(next) <= graph.rank(block)) continue;
      const bool is_false_side = branch != nullptr && next == branch->if_false;
      const auto left = outermost_left(block, next);
      runs_[next] +=
          left ? runs_[loops[*left].header] / turns_of_a_loop / exits[*left]
               : runs_[block] * (is_false_side ? 1 - chance_true_[block] : chance_true_[block]);
    }
  }
}

}  // namespace tacit::codegen
