#include "opt/analysis/counted_loops.h"

#include <algorithm>

#include "opt/analysis/expression.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::uint32_t largest_trip_count = 4096;

// A value at the end of the latch, as a counter there plus a distance.
std::optional<Displaced> from_induction_variable(const Function& function, const Block& latch,
                                                 const Operand& value,
                                                 const InductionVariables& induction) {
  if (induction.is_basic(value)) return Displaced{value, 0};
  if (induction.is_address_taken(value)) return std::nullopt;
  const auto maker =
      std::find_if(latch.body.rbegin(), latch.body.rend(), [&](const Instruction& at) {
        return result_of(at.operation) != nullptr && value == Operand(*result_of(at.operation));
      });
  if (maker == latch.body.rend()) return std::nullopt;
  const Copy* copy = as<Copy>(maker->operation);
  std::optional<Displaced> made = copy != nullptr
                                      ? Displaced{copy->source, 0}
                                      : as_displaced(expression_of(function, maker->operation));
  if (!made || !induction.is_basic(made->base)) return std::nullopt;
  for (auto later = latch.body.rbegin(); later != maker; ++later) {
    const std::optional<std::int64_t> step = step_of(function, later->operation);
    if (step && made->base == Operand(*result_of(later->operation))) made->distance -= *step;
  }
  return made;
}

std::optional<std::uint32_t> trip_count_of(FunctionContext& context, BlockId before,
                                           const CountedLoop& loop) {
  std::optional<Constant> start = constant_at_end(context.function.blocks[before], loop.counter);
  // The guard of a rotated loop may stand between.
  while (!start && context.graph().predecessors(before).size() == 1 && before != entry_block &&
         !assigns(context.function.blocks[before], loop.counter)) {
    before = context.graph().predecessors(before).front();
    start = constant_at_end(context.function.blocks[before], loop.counter);
  }
  const Constant* bound = as<Constant>(loop.bound);
  if (!start || bound == nullptr) return std::nullopt;
  const auto goes_on_after = [&](std::int64_t iteration) {
    const Constant tested =
        constant(start->value + loop.stride * iteration + loop.lead, start->width);
    return evaluate(loop.comparison, tested, *bound) == constant(1);
  };
  if (!goes_on_after(0)) return 1;
  // The iterations that fall short of the bound need not be tried.
  const std::int64_t gap = std::int64_t{bound->value} - start->value - loop.lead;
  const std::int64_t mask = (std::int64_t{1} << bits_in(start->width)) - 1;
  for (std::int64_t iteration = ((loop.stride > 0 ? gap : -gap) & mask) / std::abs(loop.stride);
       iteration < largest_trip_count; ++iteration) {
    if (!goes_on_after(iteration)) return iteration + 1;
  }
  return std::nullopt;
}

// A cycle with two ways in is no natural loop, but it repeats its blocks all the same.
bool has_inner_cycle(const FlowGraph& graph, const Loop& loop) {
  return std::any_of(loop.blocks.begin() + 1, loop.blocks.end(), [&](BlockId block) {
    const std::span<const BlockId> before = graph.predecessors(block);
    return std::any_of(before.begin(), before.end(),
                       [&](BlockId from) { return graph.rank(from) >= graph.rank(block); });
  });
}

bool goes_towards_bound(BinaryOp comparison, std::int32_t step) {
  if (comparison == BinaryOp::equal) return false;
  return comparison == BinaryOp::not_equal ||
         traits_of(comparison).spelling.starts_with(step > 0 ? '<' : '>');
}

}  // namespace

std::optional<std::int32_t> stride_of(FunctionContext& context, LoopId id,
                                      const InductionVariables& induction, VarId counter) {
  if (!induction.is_basic(counter)) return std::nullopt;
  const std::vector<BlockId>& blocks = induction.stepped_in(counter);
  if (blocks.size() != 1 || !runs_once_an_iteration(context, id, blocks.front()))
    return std::nullopt;
  for (const auto& [operation, line] : context.function.blocks[blocks.front()].body) {
    const std::optional<std::int64_t> step = step_of(context.function, operation);
    if (step && *result_of(operation) == counter && std::abs(*step) <= INT16_MAX) return *step;
  }
  return std::nullopt;
}

std::optional<CountedLoop> as_counted(FunctionContext& context, LoopId id,
                                      const InductionVariables& induction) {
  const Loop& loop = context.loops()[id];
  const auto is_inside = [&](BlockId block) { return context.loops().contains(id, block); };
  std::vector<BlockId> latches;
  std::vector<BlockId> entries;
  for (const BlockId from : context.graph().predecessors(loop.header))
    (is_inside(from) ? latches : entries).push_back(from);
  const Block& latch = context.function.blocks[latches.front()];
  if (has_inner_cycle(context.graph(), loop) || latches.size() != 1 ||
      !is<Branch>(latch.terminator))
    return std::nullopt;

  Branch test = std::get<Branch>(latch.terminator);
  if (test.if_true != loop.header)
    test = {negated(test.comparison), test.left, test.right, test.if_false, test.if_true};
  if (induction.is_invariant(test.left))
    test = {mirrored(test.comparison), test.right, test.left, test.if_true, test.if_false};
  if (is_inside(test.if_false) || !induction.is_invariant(test.right)) return std::nullopt;
  const std::optional<Displaced> tested =
      from_induction_variable(context.function, latch, test.left, induction);
  if (!tested) return std::nullopt;
  const VarId counter = std::get<VarId>(tested->base);
  const std::int32_t step = stride_of(context, id, induction, counter).value_or(0);
  if (step == 0 || !goes_towards_bound(test.comparison, step) ||
      (tested->distance != 0 && std::abs(tested->distance) != std::abs(step)))
    return std::nullopt;

  CountedLoop counted{
      latches.front(), test.if_false, counter, static_cast<std::int32_t>(step + tested->distance),
      test.comparison, test.right,    step};
  counted.has_other_exits = exit_count(context, id) > 1;
  if (entries.size() == 1) counted.trip_count = trip_count_of(context, entries.front(), counted);
  return counted;
}

}  // namespace tacit::opt
