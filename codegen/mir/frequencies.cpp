#include "codegen/mir/frequencies.h"

#include <algorithm>

namespace tacit::codegen {

using ir::BlockId;

namespace {

constexpr double usual_trip_count = 8;
constexpr double few_iterations = 2;
constexpr double chance_to_enter = 0.85;
constexpr double chance_of_a_record = 0.25;
constexpr double chance_equal = 0.3;
constexpr double chance_negative = 0.3;
// Keeps sums of costs exact in 64 bits, however deep the loops.
constexpr double most_runs = 1e7;

double trip_count_of(const ir::Function& function, const ir::Loop& loop) {
  return function.blocks[loop.header].expected_trip_count.value_or(usual_trip_count);
}

// Whether a block leads straight into a loop that `from` is not in.
bool enters_loop(const ir::Function& function, BlockId from, BlockId block,
                 const ir::Loops& loops) {
  for (int hops = 0; hops < 4; ++hops) {
    const std::optional<ir::LoopId> loop = loops.innermost(block);
    if (loop && loops[*loop].header == block) {
      return !loops.contains(*loop, from) && trip_count_of(function, loops[*loop]) > few_iterations;
    }
    const ir::Jump* jump = as<ir::Jump>(function.blocks[block].terminator);
    if (jump == nullptr) break;
    block = jump->target;
  }
  return false;
}

// Whether the variable is only ever assigned on a side of a branch, and so outlasts an iteration.
bool is_only_updated_in(const ir::Function& function, const ir::Loop& loop, ir::VarId variable) {
  return std::all_of(loop.blocks.begin(), loop.blocks.end(), [&](BlockId id) {
    const ir::Block& block = function.blocks[id];
    return is<ir::Jump>(block.terminator) || !ir::assigns(block, variable);
  });
}

// As in `if (x < least) least = x;` or `if (x < a[i]) a[i] = x;`, which grow rarer as a loop goes
// on.
bool sets_a_record(const ir::Function& function, const ir::Loop& loop, const ir::Branch& branch,
                   BlockId side, BlockId other) {
  const ir::Block& block = function.blocks[side];
  const ir::Jump* jump = as<ir::Jump>(block.terminator);
  if (jump == nullptr || jump->target != other || !is<ir::VarId>(branch.right)) return false;
  const auto is_compared = [&](const ir::Operand& value) {
    return value == branch.left || value == branch.right;
  };
  return std::count_if(block.body.begin(), block.body.end(), [&](const ir::Instruction& at) {
           if (const ir::Store* store = as<ir::Store>(at.operation))
             return is_compared(store->value);
           const ir::Copy* copy = as<ir::Copy>(at.operation);
           const ir::Load* load = as<ir::Load>(at.operation);
           return ((copy != nullptr && is_compared(copy->source)) ||
                   (load != nullptr && is_compared(load->result))) &&
                  is_only_updated_in(function, loop, *result_of(at.operation));
         }) == 1;
}

double guess_chance_true(const ir::Function& function, BlockId block, const ir::Loops& loops) {
  const auto& branch = std::get<ir::Branch>(function.blocks[block].terminator);
  if (const std::optional<ir::LoopId> loop = loops.innermost(block)) {
    const double chance_to_leave =
        1 / std::max(trip_count_of(function, loops[*loop]), few_iterations);
    if (!loops.contains(*loop, branch.if_true)) return chance_to_leave;
    if (!loops.contains(*loop, branch.if_false)) return 1 - chance_to_leave;
    if (sets_a_record(function, loops[*loop], branch, branch.if_true, branch.if_false))
      return chance_of_a_record;
    if (sets_a_record(function, loops[*loop], branch, branch.if_false, branch.if_true))
      return 1 - chance_of_a_record;
  }
  const bool true_enters = enters_loop(function, block, branch.if_true, loops);
  if (true_enters != enters_loop(function, block, branch.if_false, loops)) {
    return true_enters ? chance_to_enter : 1 - chance_to_enter;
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
                         const ir::Loops& loops)
    : runs_(graph.size()), chance_true_(graph.size(), 1) {
  // A loop is left as often as it is entered, however many ways out it has.
  IdVector<ir::LoopId, int> exits(loops.size());
  const auto outermost_left = [&](BlockId from, BlockId to) {
    std::optional<ir::LoopId> left;
    for (auto loop = loops.innermost(from); loop && !loops.contains(*loop, to);
         loop = loops[*loop].parent) {
      left = loop;
    }
    return left;
  };
  for (const BlockId from : graph.reverse_postorder()) {
    for (const BlockId to : graph.successors(from)) {
      if (const auto left = outermost_left(from, to)) ++exits[*left];
    }
  }

  runs_[ir::entry_block] = 1;
  for (const BlockId block : graph.reverse_postorder()) {
    const std::optional<ir::LoopId> loop = loops.innermost(block);
    if (loop && loops[*loop].header == block)
      runs_[block] = std::min(runs_[block] * trip_count_of(function, loops[*loop]), most_runs);
    const ir::Branch* branch = as<ir::Branch>(function.blocks[block].terminator);
    if (branch != nullptr) chance_true_[block] = guess_chance_true(function, block, loops);
    // The cases of a switch are taken to be equally likely.
    if (is<ir::Switch>(function.blocks[block].terminator))
      chance_true_[block] = 1 / double(graph.successors(block).size());
    for (const BlockId next : graph.successors(block)) {
      if (graph.rank(next) <= graph.rank(block)) continue;
      const bool is_false_side = branch != nullptr && next == branch->if_false;
      const auto left = outermost_left(block, next);
      runs_[next] +=
          left ? runs_[loops[*left].header] / trip_count_of(function, loops[*left]) / exits[*left]
               : runs_[block] * (is_false_side ? 1 - chance_true_[block] : chance_true_[block]);
    }
  }
}

}  // namespace tacit::codegen
