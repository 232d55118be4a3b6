#include "ir/growth.h"

#include <algorithm>
#include <cmath>

#include "ir/analysis/loops.h"

namespace tacit::ir {

namespace {

// In clocks saved, for the first byte of the budget and for the last.
constexpr double lowest_price = 0.01;
constexpr double highest_price = 1000;

constexpr std::size_t least_budget = 1536;
constexpr std::size_t most_budget = 12288;
constexpr std::size_t budget_per_instruction = 12;

constexpr double iterations_expected = 8;
constexpr double most_calls = 1e12;

}  // namespace

GrowthBudget GrowthBudget::ample_for(const Program& program) {
  std::size_t size = 0;
  for (const FunctionId id : own_functions(program))
    size += instruction_count(program.functions[id]);
  return GrowthBudget(int(std::clamp(size * budget_per_instruction, least_budget, most_budget)));
}

bool GrowthBudget::grant(int bytes, double clocks_saved) {
  if (bytes <= 0) return true;
  if (bytes > left()) return false;
  const double share_spent = (spent_ + bytes / 2.0) / bytes_;
  if (clocks_saved < bytes * lowest_price * std::pow(highest_price / lowest_price, share_spent))
    return false;
  spent_ += bytes;
  return true;
}

double runs_at_depth(std::uint32_t depth) {
  return std::min(std::pow(iterations_expected, depth), most_calls);
}

void estimate_calls(Program& program, const CallGraph& calls) {
  IdVector<FunctionId, double> from_callers(program.functions.size());
  const std::vector<FunctionId> order = calls.callees_first();
  for (auto id = order.rbegin(); id != order.rend(); ++id) {
    Function& function = program.functions[*id];
    // A recursion counts as two loops, since it often forks.
    const double repeats = runs_at_depth(calls.recursion(*id) == Recursion::none ? 0 : 2);
    function.expected_calls = std::clamp(from_callers[*id], 1.0, most_calls) * repeats;
    if (*id == unknown_callee) {
      // It may be the library's qsort that calls, from its own loops.
      const double calls_of_each = std::max(function.expected_calls, runs_at_depth(2));
      for (const FunctionId callee : calls.callees(*id)) from_callers[callee] += calls_of_each;
    }
    if (function.origin == Origin::library || calls.callees(*id).empty()) continue;
    const FlowGraph graph(function);
    const Loops loops(graph);
    for (const BlockId block : graph.reverse_postorder()) {
      for (const Instruction& instruction : function.blocks[block].body) {
        if (const Call* call = as<Call>(instruction.operation))
          from_callers[call->callee] += function.expected_calls * runs_at_depth(loops.depth(block));
      }
    }
  }
}

}  // namespace tacit::ir
