#include "opt/loop/unroller.h"

#include <fmt/core.h>

#include <algorithm>

#include "opt/analysis/expression.h"

namespace tacit::opt {

using namespace ir;

namespace {

// What the back end is told to expect of an unrolled loop, and of the loop that does the rest.
constexpr std::uint16_t unrolled_trip_count = 4;
constexpr std::uint16_t rest_trip_count = 2;

class Unroller {
 public:
  Unroller(FunctionContext& context, BlockEditor& editor, const UnrollingPlan& plan,
           BlockId preheader)
      : function_(context.function),
        editor_(editor),
        loop_(context.loops()[plan.loop]),
        count_(plan.copies),
        preheader_(preheader),
        as_written_(loop_.blocks) {
    std::sort(as_written_.begin(), as_written_.end());
  }

  void operator()(Peeled /*form*/) { peel(); }

  void operator()(WithEveryTest /*form*/) {
    const BlockId first = peel();
    function_.blocks[first].expected_trip_count = unrolled_trip_count;
    for (const BlockId block : loop_.blocks)
      retarget(function_.blocks[block].terminator, loop_.header, first);
  }

  //        L1: x = a[i];  i = i + 1;  if i < n goto L1
  //   =>   m = n - 1;  if i >= m goto L1
  //        L0: x = a[i];  x = a[i + 1];  i = i + 2;  if i < m goto L0;  if i >= n goto L2
  //        L1: x = a[i];  i = i + 1;  if i < n goto L1;  L2:
  void operator()(const WithOneTest& form) {
    const CountedLoop& loop = form.counted;
    line_ = function_.blocks[loop.latch].terminator_line;
    const BlockId second_guard = new_block();
    function_.blocks[preheader_].terminator = Jump{second_guard};
    BlockId last = second_guard;
    for (std::uint32_t i = 0; i < count_; ++i) {
      const LoopCopy copy = copy_iteration();
      defer_steps(copy, form);
      function_.blocks[last].terminator = Jump{copy.at(loop_.header)};
      last = copy.at(loop.latch);
    }
    const BlockId first = std::get<Jump>(function_.blocks[second_guard].terminator).target;
    for (const auto& [counter, owed] : owed_)
      append(last, counter, displaced(counter, owed, function_.width_of(counter)));
    function_.blocks[first].expected_trip_count = unrolled_trip_count;
    function_.blocks[loop_.header].expected_trip_count = rest_trip_count;
    if (loop.trip_count && *loop.trip_count % count_ == 0) {
      retarget(function_.blocks[last].terminator, loop_.header, first);
    } else {
      guard(loop, second_guard, first, last);
    }
  }

 private:
  using LoopCopy = std::unordered_map<BlockId, BlockId>;

  BlockId new_block() { return editor_.add_before(as_written_.front()); }

  // Nothing leads to the copy yet, and it goes on to the loop.
  LoopCopy copy_iteration() {
    LoopCopy copies;
    for (const BlockId id : as_written_) copies[id] = new_block();
    for (const BlockId id : as_written_) {
      const Block& original = function_.blocks[id];
      Block& copy = function_.blocks[copies[id]];
      copy = {copy.label, original.body, original.terminator, original.terminator_line};
      for_each_target(copy.terminator, [&](BlockId& target) {
        if (target != loop_.header && copies.contains(target)) target = copies[target];
      });
    }
    return copies;
  }

  // Gives the header of the first copy.
  BlockId peel() {
    LoopCopy previous{{loop_.header, preheader_}};
    for (std::uint32_t i = 0; i < count_; ++i) {
      LoopCopy copy = copy_iteration();
      for (const auto& [original, block] : previous)
        retarget(function_.blocks[block].terminator, loop_.header, copy.at(loop_.header));
      previous = std::move(copy);
    }
    return std::get<Jump>(function_.blocks[preheader_].terminator).target;
  }

  void append(BlockId block, VarId result, const Expression& value) {
    function_.blocks[block].body.push_back({assignment(result, value), line_});
  }

  // In place of a deferred step, each later use adds what is owed.
  void defer_steps(const LoopCopy& copy, const WithOneTest& form) {
    for (const BlockId original : loop_.blocks) {
      const BlockId id = copy.at(original);
      for (Instruction& instruction : std::exchange(function_.blocks[id].body, {})) {
        const VarId* result = result_of(instruction.operation);
        if (result != nullptr && form.deferred.contains(*result)) {
          owed_[*result] += form.deferred.at(*result);
          continue;
        }
        add_what_is_owed(instruction.operation, id);
        function_.blocks[id].body.push_back(std::move(instruction));
      }
      if (original != form.counted.latch) add_what_is_owed(function_.blocks[id].terminator, id);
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
  void guard(const CountedLoop& loop, BlockId second_guard, BlockId first, BlockId last) {
    const bool rises = loop.stride > 0;
    const BinaryOp short_of = loop.comparison != BinaryOp::not_equal ? loop.comparison
                              : rises                                ? BinaryOp::below
                                                                     : BinaryOp::above;
    const std::int64_t margin =
        (loop.lead != 0 ? loop.lead : loop.stride) + loop.stride * std::int64_t{count_ - 2};
    const Range values =
        traits_of(short_of).is_unsigned ? any_pattern(Width::word) : any_value(Width::word);
    const BinaryOp leaves_room =
        find_operation(rises ? ">=" : "<=", traits_of(short_of).is_unsigned).value();
    const VarId limit = function_.new_temporary(Width::word);
    append(second_guard, limit, displaced(loop.bound, -margin, Width::word));

    const BlockId true_test = new_block();
    const Branch go_on{short_of, loop.counter, limit, first, loop_.header};
    function_.blocks[preheader_].terminator =
        Branch{leaves_room, loop.bound, constant((rises ? values.low : values.high) + margin),
               second_guard, loop_.header};
    function_.blocks[second_guard].terminator = go_on;
    function_.blocks[true_test].terminator =
        std::exchange(function_.blocks[last].terminator, go_on);
    retarget(function_.blocks[last].terminator, loop_.header, true_test);
    for (const BlockId block : {preheader_, second_guard, true_test})
      function_.blocks[block].terminator_line = line_;
  }

  Function& function_;
  BlockEditor& editor_;
  const Loop& loop_;
  std::uint32_t count_;
  BlockId preheader_;
  std::vector<BlockId> as_written_;
  Line line_ = Line::none;
  std::map<VarId, std::int64_t> owed_;
};

std::string description_of(const UnrollingPlan& plan) {
  return match(
      plan.form,
      [&](Peeled) {
        return plan.copies == 1 ? "its first iteration, and then the loop"
                                : fmt::format("{} iterations, one after another", plan.copies);
      },
      [&](WithEveryTest) {
        return fmt::format("{} iterations for each jump back", plan.copies + 1);
      },
      [&](const WithOneTest&) { return fmt::format("{} iterations for each test", plan.copies); });
}

}  // namespace

bool unroll(FunctionContext& context, std::string_view rule,
            const std::vector<UnrollingPlan>& plans) {
  BlockEditor editor(context.function);
  // First the entries, since the exit of one loop may be the entry of another.
  std::vector<BlockId> preheaders;
  for (const UnrollingPlan& plan : plans)
    preheaders.push_back(add_preheader(context, editor, plan.loop));
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const Block& header = context.function.blocks[context.loops()[plans[i].loop].header];
    context.record(rule, header.terminator_line, "the loop", description_of(plans[i]));
    std::visit(Unroller(context, editor, plans[i], preheaders[i]), plans[i].form);
  }
  return context.finish(editor);
}

}  // namespace tacit::opt
