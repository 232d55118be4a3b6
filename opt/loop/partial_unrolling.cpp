// A counted loop takes several iterations for each test while that many are sure to be left. The
// loop as it was written does the rest, so the bound need not be met exactly.
//
//        L1: x = a[i];  i = i + 1;  if i < n goto L1
//   =>   m = n - 1;  if i >= m goto L1
//        L0: x = a[i];  x = a[i + 1];  i = i + 2;  if i < m goto L0;  if i >= n goto L2
//        L1: x = a[i];  i = i + 1;  if i < n goto L1;  L2:
#include <algorithm>
#include <map>

#include "opt/analysis/counted_loops.h"
#include "opt/analysis/expression.h"
#include "opt/analysis/offsets.h"
#include "opt/loop/cloning.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

// In instructions, for a loop that is inside another and for one that is not.
constexpr std::size_t largest_nested_body = 64;
constexpr std::size_t largest_lone_body = 28;
constexpr std::int32_t longest_step = 1024;
constexpr std::uint16_t unrolled_trip_count = 4;

struct Plan {
  LoopId id;
  CountedLoop loop;
  std::uint32_t factor;  // how many iterations the unrolled body makes
  // The counters that only go into addresses, and so are stepped once for the whole unrolled body.
  std::map<VarId, std::int32_t> deferred;

  bool leaves_no_rest() const { return loop.trip_count && *loop.trip_count % factor == 0; }
};

std::uint32_t unroll_factor(const CountedLoop& loop, std::size_t most) {
  for (const std::uint32_t factor : {4, 5, 6, 3, 7, 2}) {
    if (loop.trip_count && factor <= most && *loop.trip_count % factor == 0 &&
        (factor > 2 || most < 4))
      return factor;
  }
  return std::min<std::size_t>(most, 4);
}

std::map<VarId, std::int32_t> deferrable_steps(FunctionContext& context, LoopId id, BlockId latch,
                                               const InductionVariables& induction,
                                               const IdVector<VarId, bool>& is_offset) {
  const Function& function = context.function;
  std::map<VarId, std::int32_t> steps;
  std::vector<VarId> needed;
  const auto need = [&](VarId variable) { needed.push_back(variable); };
  for (const BlockId block : context.loops()[id].blocks) {
    for (const auto& [operation, line] : function.blocks[block].body) {
      // A copy that is seldom made can add what is owed for nearly nothing.
      if (is<Copy>(operation) && !runs_once_an_iteration(context, id, block)) continue;
      if (!step_of(function, operation)) {
        for_each_exact_use(function, operation, is_offset, need);
      } else if (const auto step = stride_of(context, id, induction, *result_of(operation))) {
        steps[*result_of(operation)] = *step;
      }
    }
    if (block != latch) for_each_use(function.blocks[block].terminator, need);
  }
  for (const VarId variable : needed) steps.erase(variable);
  return steps;
}

class PartialUnroller {
 public:
  PartialUnroller(FunctionContext& context, BlockEditor& editor, const Plan& plan)
      : function_(context.function),
        editor_(editor),
        plan_(plan),
        loop_(context.loops()[plan.id]),
        line_(function_.blocks[plan.loop.latch].terminator_line) {}

  void run(BlockId preheader) {
    const BlockId second_guard = editor_.add_before(first_block());
    std::vector<LoopCopy> copies;
    for (std::uint32_t iteration = 0; iteration < plan_.factor; ++iteration) {
      copies.push_back(copy_loop(function_, editor_, loop_));
      defer_steps(copies.back());
      if (iteration > 0)
        function_.blocks[copies[iteration - 1].at(plan_.loop.latch)].terminator =
            Jump{copies[iteration].at(loop_.header)};
    }
    const BlockId first = copies.front().at(loop_.header);
    const BlockId last = copies.back().at(plan_.loop.latch);
    for (const auto& [counter, owed] : owed_) {
      append(last, counter, displaced(counter, owed, function_.width_of(counter)));
    }
    function_.blocks[first].expected_trip_count = unrolled_trip_count;
    function_.blocks[loop_.header].expected_trip_count = 2;
    function_.blocks[preheader].terminator = Jump{second_guard};
    function_.blocks[second_guard].terminator = Jump{first};
    if (plan_.leaves_no_rest()) {
      retarget(function_.blocks[last].terminator, loop_.header, first);
    } else {
      guard(preheader, second_guard, first, last);
    }
  }

 private:
  BlockId first_block() const {
    return *std::min_element(loop_.blocks.begin(), loop_.blocks.end());
  }

  void append(BlockId block, VarId result, const Expression& value) {
    function_.blocks[block].body.push_back({assignment(result, value), line_});
  }

  // In place of a deferred step, each later use adds what is owed.
  void defer_steps(const LoopCopy& copy) {
    for (const BlockId original : loop_.blocks) {
      const BlockId id = copy.at(original);
      for (Instruction& instruction : std::exchange(function_.blocks[id].body, {})) {
        const VarId* result = result_of(instruction.operation);
        if (result != nullptr && plan_.deferred.contains(*result)) {
          owed_[*result] += plan_.deferred.at(*result);
          continue;
        }
        add_what_is_owed(instruction.operation, id);
        function_.blocks[id].body.push_back(std::move(instruction));
      }
      if (original != plan_.loop.latch) add_what_is_owed(function_.blocks[id].terminator, id);
    }
  }

  void add_what_is_owed(auto& code, BlockId block) {
    for_each_operand(code, [&](Operand& operand) {
      VarId* counter = as<VarId>(operand);
      if (counter == nullptr || !owed_.contains(*counter)) return;
      const Width width = function_.width_of(*counter);
      const VarId sum = function_.new_temporary(width);
      append(block, sum, displaced(*counter, owed_[*counter], width));
      *counter = sum;
    });
  }

  // The unrolled body may start if the counter is short of the bound by a margin. Taking that from
  // the bound must not wrap, and then nor can the counter before the last of the tests that are
  // left out.
  void guard(BlockId preheader, BlockId second_guard, BlockId first, BlockId last) {
    const CountedLoop& loop = plan_.loop;
    const bool rises = loop.stride > 0;
    const BinaryOp short_of = loop.comparison != BinaryOp::not_equal ? loop.comparison
                              : rises                                ? BinaryOp::below
                                                                     : BinaryOp::above;
    const std::int64_t margin =
        (loop.lead != 0 ? loop.lead : loop.stride) + loop.stride * std::int64_t{plan_.factor - 2};
    const Range values =
        traits_of(short_of).is_unsigned ? any_pattern(Width::word) : any_value(Width::word);
    const BinaryOp leaves_room =
        find_operation(rises ? ">=" : "<=", traits_of(short_of).is_unsigned).value();
    const VarId limit = function_.new_temporary(Width::word);
    append(second_guard, limit, displaced(loop.bound, -margin, Width::word));

    const BlockId true_test = editor_.add_before(first_block());
    const Branch go_on{short_of, loop.counter, limit, first, loop_.header};
    function_.blocks[preheader].terminator =
        Branch{leaves_room, loop.bound, constant((rises ? values.low : values.high) + margin),
               second_guard, loop_.header};
    function_.blocks[second_guard].terminator = go_on;
    function_.blocks[true_test].terminator =
        std::exchange(function_.blocks[last].terminator, go_on);
    retarget(function_.blocks[last].terminator, loop_.header, true_test);
    for (const BlockId block : {preheader, second_guard, true_test})
      function_.blocks[block].terminator_line = line_;
  }

  Function& function_;
  BlockEditor& editor_;
  const Plan& plan_;
  const Loop& loop_;
  Line line_;
  std::map<VarId, std::int64_t> owed_;
};

std::vector<Plan> make_plans(FunctionContext& context) {
  const IdVector<VarId, bool> address_taken = address_taken_variables(context.function);
  const IdVector<VarId, bool> is_offset = offset_variables(context.function);
  std::vector<LoopId> deepest_first;
  for (const LoopId id : context.loops().outermost_first()) {
    if (context.loops().is_innermost(id)) deepest_first.push_back(id);
  }
  std::stable_sort(deepest_first.begin(), deepest_first.end(), [&](LoopId a, LoopId b) {
    return context.loops()[a].depth > context.loops()[b].depth;
  });
  std::vector<Plan> plans;
  for (const LoopId id : deepest_first) {
    const Loop& loop = context.loops()[id];
    const std::optional<std::size_t> size = size_if_quick(context.function, loop);
    const InductionVariables induction(context.function, loop, address_taken);
    const std::optional<CountedLoop> counted = as_counted(context, id, induction);
    if (!size || !counted || context.function.blocks[loop.header].expected_trip_count ||
        counted->has_other_exits || std::abs(counted->stride) > longest_step ||
        context.function.width_of(counted->counter) != Width::word)
      continue;
    const std::size_t room =
        context.depth(loop.header) > 1 ? largest_nested_body : largest_lone_body;
    const std::size_t affordable = context.module.growth.left() / bytes_per_instruction;
    const std::uint32_t factor = unroll_factor(*counted, std::min(room, affordable) / *size);
    if (factor < 2 || !context.may_grow(factor * *size, loop.header,
                                        clocks_of_loop_control * (factor - 1) / factor))
      continue;
    plans.push_back({id, *counted, factor,
                     deferrable_steps(context, id, counted->latch, induction, is_offset)});
  }
  return plans;
}

}  // namespace

bool unroll_partially(FunctionContext& context) {
  if (context.loops().size() == 0) return false;
  const std::vector<Plan> plans = make_plans(context);
  BlockEditor editor(context.function);
  std::vector<BlockId> preheaders;
  for (const Plan& plan : plans) preheaders.push_back(add_preheader(context, editor, plan.id));
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const Block& header = context.function.blocks[context.loops()[plans[i].id].header];
    context.record("partial unrolling", header.terminator_line, "the loop at " + header.label,
                   std::to_string(plans[i].factor) + " iterations for each test");
    PartialUnroller(context, editor, plans[i]).run(preheaders[i]);
  }
  return context.finish(editor);
}

}  // namespace tacit::opt
