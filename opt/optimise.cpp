// The table of passes, and the loop that runs it. Callees are optimised before their callers, so a
// caller knows what each call can touch, and inlines code that is already good. What is left is
// then finished in the other order, so a callee knows what it can be given.
#include "opt/optimise.h"

#include <algorithm>
#include <array>

#include "ir/verifier.h"
#include "opt/base_cases.h"
#include "opt/passes.h"

namespace tacit::opt {
namespace {

struct Pass {
  std::string_view name;
  Level from;
  bool (*run)(Workspace&);
};

// Restructuring and finishing run once. Cleaning is repeated until nothing changes, and starts
// again whenever a loop has been improved and after each step of finishing.
constexpr Pass tail_recursion{"tail recursion", Level::size, remove_tail_recursion};
constexpr auto restructuring = std::to_array<Pass>({
    {"inlining", Level::size, inline_calls},
    {"loop rotation", Level::speed, rotate_loops},
});
constexpr auto cleaning = std::to_array<Pass>({
    {"copy coalescing", Level::classroom, coalesce_copies},
    {"rewriting", Level::classroom, rewrite_instructions},
    {"dead code", Level::classroom, remove_dead_code},
    {"jump threading", Level::classroom, thread_jumps},
    {"unreachable code", Level::classroom, remove_unreachable_code},
    {"block merging", Level::classroom, merge_blocks},
    {"increment delay", Level::size, delay_increments},
});
constexpr auto loop_improving = std::to_array<Pass>({
    {"loop unrolling", Level::speed, unroll_short_loops},
    {"loop rotation", Level::speed, rotate_loops},
    {"global promotion", Level::speed, promote_globals},
    {"loop-invariant motion", Level::speed, hoist_invariants},
});

bool reduce_arithmetic(Workspace& work) {
  work.keeps_arithmetic_whole = false;
  bool has_any = false;
  for_each_action(work.function, [&](const ir::Action& action) {
    const ir::Binary* binary = as<ir::Binary>(action);
    const ir::Family family =
        binary != nullptr ? operation(binary->op).family : ir::Family::bytewise;
    has_any = has_any || family == ir::Family::product || family == ir::Family::widening ||
              family == ir::Family::division;
  });
  return has_any && rewrite_with_ranges(work);
}

constexpr auto finishing = std::to_array<Pass>({
    {"value ranges", Level::size, rewrite_with_ranges},
    {"range checks", Level::size, join_range_checks},
    {"string operations", Level::speed, use_string_operations},
    {"loop peeling", Level::speed, peel_searches},
    {"loop batching", Level::speed, batch_turns},
    {"loop-invariant motion", Level::speed, hoist_invariants},
    {"induction variables", Level::speed, reduce_induction_variables},
    {"strength reduction", Level::speed, reduce_arithmetic},
    {"loop-invariant motion", Level::speed, hoist_invariants},
});

// In instructions. Within these, batching may add as many as the program has.
constexpr std::size_t least_growth = 100;
constexpr std::size_t most_growth = 600;

// Real functions settle in a few rounds. This bounds the time that a contrived one can take.
constexpr std::size_t round_limit = 64;

bool run(const Pass& pass, Workspace& work) {
  if (work.level < pass.from || !pass.run(work)) return false;
  ir::verify(work.whole.program, work.function, pass.name);
  return true;
}

bool run_once(std::span<const Pass> passes, Workspace& work) {
  bool changed = false;
  for (const Pass& pass : passes) changed = run(pass, work) || changed;
  return changed;
}

void run_until_settled(std::span<const Pass> passes, Workspace& work) {
  std::size_t idle = 0;
  for (std::size_t turn = 0; idle < passes.size() && turn < round_limit * passes.size(); ++turn) {
    idle = run(passes[turn % passes.size()], work) ? 0 : idle + 1;
  }
}

// This comes before all else, since a function that no longer recurses can be inlined.
void turn_recursion_into_loops(Whole& whole, Level level) {
  bool changed = false;
  for (const ir::FunctionId id : whole.calls.callees_first()) {
    if (whole.calls.recursion(id) == ir::Recursion::none ||
        whole.program.functions[id].origin == ir::Origin::library)
      continue;
    Workspace work(whole, id, level);
    const std::optional<ir::Function> base_cases =
        level == Level::speed ? base_cases_of(work) : std::nullopt;
    changed = run(tail_recursion, work) || changed;
    if (!base_cases || !test_before_calling(work, *base_cases)) continue;
    run_until_settled(cleaning,
                      work);  // before rotation hides which of the tests are already decided
    changed = true;
  }
  if (changed) whole.calls = ir::CallGraph(whole.program, ir::own_functions(whole.program));
}

void optimise_function(Whole& whole, ir::FunctionId id, Level level) {
  Workspace work(whole, id, level);
  run_once(restructuring, work);
  std::size_t rounds = 0;
  do {
    run_until_settled(cleaning, work);
  } while (++rounds < round_limit && run_once(loop_improving, work));

  if (whole.calls.recursion(id) == ir::Recursion::none) whole.effects.refresh(whole.program, id);
}

void improve_callees_first(ir::Program& program, Level level, std::vector<Rewrite>* rewrites) {
  Whole whole(program, rewrites);
  turn_recursion_into_loops(whole, level);
  for (const ir::FunctionId id : whole.calls.callees_first()) {
    if (program.functions[id].origin != ir::Origin::library) optimise_function(whole, id, level);
  }
}

void finish_callers_first(ir::Program& program, Level level, std::vector<Rewrite>* rewrites) {
  Whole whole(program, rewrites);
  std::vector<ir::FunctionId> order = whole.calls.callees_first();
  std::reverse(order.begin(), order.end());
  std::erase_if(order, [&](ir::FunctionId id) {
    return program.functions[id].origin == ir::Origin::library;
  });
  std::size_t size = 0;
  for (const ir::FunctionId id : order) size += instruction_count(program.functions[id]);
  whole.spare_instructions = std::clamp(size, least_growth, most_growth);
  for (const ir::FunctionId id : order) {
    Workspace work(whole, id, level);
    for (const Pass& pass : finishing) {
      if (run(pass, work)) run_until_settled(cleaning, work);
    }
  }
}

}  // namespace

void optimise(ir::Program& program, Level level, std::vector<Rewrite>* rewrites) {
  if (level == Level::none) return;
  const bool sees_all = uses_registers(level) && program.is_runnable;
  if (sees_all) {
    remove_unused(program, rewrites);
    Whole whole(program, rewrites);
    fix_arguments(whole, level);
  }
  improve_callees_first(program, level, rewrites);
  if (sees_all) remove_unused(program, rewrites);
  if (uses_registers(level)) finish_callers_first(program, level, rewrites);
}

void optimise_library(ir::Program& program) {
  Whole whole(program, nullptr);
  for (const ir::FunctionId id : whole.calls.callees_first()) {
    const ir::Function& function = program.functions[id];
    if (function.origin == ir::Origin::library && !function.primitive) {
      optimise_function(whole, id, Level::size);
    }
  }
}

}  // namespace tacit::opt
