// The table of passes, and the loop that runs it. Callees are optimised before their callers, so a
// caller knows what each call can touch, and inlines code that is already good.
#include "opt/optimise.h"

#include <array>

#include "ir/verifier.h"
#include "opt/passes.h"

namespace tacit::opt {
namespace {

struct Pass {
  std::string_view name;
  Level from;
  bool (*run)(Workspace&);
};

// Restructuring and finishing run once. Cleaning is repeated until nothing changes, and starts
// again whenever a loop has been improved.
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

constexpr auto finishing = std::to_array<Pass>({
    {"induction variables", Level::speed, reduce_induction_variables},
});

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
    changed = run(tail_recursion, work) || changed;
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
  if (run_once(finishing, work)) run_until_settled(cleaning, work);
  if (whole.calls.recursion(id) == ir::Recursion::none) whole.effects.refresh(whole.program, id);
}

}  // namespace

void optimise(ir::Program& program, Level level, std::vector<Rewrite>* rewrites) {
  if (level == Level::none) return;
  Whole whole(program, rewrites);
  turn_recursion_into_loops(whole, level);
  for (const ir::FunctionId id : whole.calls.callees_first()) {
    if (program.functions[id].origin != ir::Origin::library) optimise_function(whole, id, level);
  }
  if (uses_registers(level) && program.is_runnable) remove_unused(program, rewrites);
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
