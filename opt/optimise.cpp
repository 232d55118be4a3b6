// The table of passes, and the loop that runs it. Callees are optimised before their callers, so a
// caller knows what each call can touch, and inlines code that is already good. What is left is
// then finished in the other order, so a callee knows what it can be given.
#include "opt/optimise.h"

#include <algorithm>
#include <array>

#include "ir/verifier.h"
#include "opt/interprocedural/partial_inlining.h"
#include "opt/passes.h"

namespace tacit::opt {
namespace {

struct Pass {
  std::string_view name;
  ir::Level from;
  bool (*run)(Workspace&);
  std::string_view purpose;
};

constexpr Pass invariant_motion{
    "loop-invariant motion", ir::Level::speed, hoist_invariants,
    "What comes out the same on every turn is computed once, before the loop."};

constexpr Pass tail_recursion{"tail recursion", ir::Level::size, remove_tail_recursion,
                              "A call that ends a function becomes a jump back to its start."};
constexpr Pass inlining{
    "inlining", ir::Level::size, inline_calls,
    "A call is replaced by a copy of the function, which saves the call and shows it its "
    "arguments."};

// Cleaning is repeated until nothing changes, and starts again whenever a loop has been improved
// and after each step of finishing.
constexpr auto cleaning = std::to_array<Pass>({
    {"copy coalescing", ir::Level::classroom, coalesce_copies,
     "A value is computed straight into the variable that it was copied to."},
    {"rewriting", ir::Level::classroom, rewrite_instructions,
     "Each instruction is simplified, given what is known where it stands."},
    {"dead code", ir::Level::classroom, remove_dead_code,
     "An assignment goes if nothing needs its value."},
    {"jump threading", ir::Level::classroom, thread_jumps,
     "A jump goes straight to where it would end up."},
    {"unreachable code", ir::Level::classroom, remove_unreachable_code,
     "What no path leads to is removed."},
    {"block merging", ir::Level::classroom, merge_blocks,
     "A block is joined to the only one that leads to it."},
    {"increment sinking", ir::Level::size, delay_increments,
     "An increment waits until the old value has been used, so no copy is needed."},
});
// Rotation doubles a loop's test, and what that computes is then neither available to the body nor
// invariant. So the test is cleaned, and rid of its invariants, first.
constexpr auto loop_improving = std::to_array<Pass>({
    {"full unrolling", ir::Level::speed, unroll_short_loops,
     "A short loop with a known count of turns is written out."},
    {invariant_motion.name, ir::Level::speed, hoist_invariants_of_tests, invariant_motion.purpose},
    {"loop rotation", ir::Level::speed, rotate_loops,
     "The test moves to the bottom of the loop, where it takes one jump a turn instead of two."},
    {"global promotion", ir::Level::speed, promote_globals,
     "A global is kept in a temporary while a loop runs, so it can have a register."},
    invariant_motion,
});

constexpr auto finishing = std::to_array<Pass>({
    {"value ranges", ir::Level::size, rewrite_with_ranges,
     "Instructions are simplified again, now that the range of each variable is known."},
    {"range checks", ir::Level::size, join_range_checks,
     "One unsigned test does for both ends of a range that starts at zero."},
    {"code hoisting", ir::Level::size, hoist_from_branches,
     "What both sides of a branch compute is computed before it."},
    {"load PRE", ir::Level::speed, keep_records,
     "A search keeps the best element so far, as well as its place."},
    {"loop idioms", ir::Level::speed, use_string_operations,
     "A loop that only fills or copies memory becomes one string instruction."},
    {"loop peeling", ir::Level::speed, peel_searches,
     "The first turn of a search, in which the counter is known, is made before the loop."},
    {"partial unrolling", ir::Level::speed, batch_turns,
     "A counted loop takes several turns for each test."},
    invariant_motion,
    {"induction variables", ir::Level::speed, reduce_induction_variables,
     "A value that moves in step with a counter is stepped too, instead of being computed."},
    {"strength reduction", ir::Level::speed, reduce_arithmetic,
     "Products and quotients with constants become shifts and additions."},
    invariant_motion,
});

// Real functions settle in a few rounds. This bounds the time that a contrived one can take.
constexpr std::size_t round_limit = 64;

bool run(const Pass& pass, Workspace& work) {
  if (work.level < pass.from || !pass.run(work)) return false;
  ir::verify(work.whole.program, work.function, pass.name);
  work.record_run(pass.name, pass.purpose);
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

// This comes before the other passes, since a function that no longer recurses can be inlined.
void turn_recursion_into_loops(Whole& whole, ir::Level level) {
  bool changed = false;
  for (const ir::FunctionId id : whole.calls.callees_first()) {
    if (whole.calls.recursion(id) == ir::Recursion::none ||
        whole.program.functions[id].origin == ir::Origin::library)
      continue;
    Workspace work(whole, id, level);
    const std::optional<ir::Function> base_cases =
        level == ir::Level::speed ? base_cases_of(work) : std::nullopt;
    changed = run(tail_recursion, work) || changed;
    if (!base_cases || !test_before_calling(work, *base_cases)) continue;
    work.record_run("partial inlining",
                    "The first test of a recursion is made before the call, which it often saves.");
    run_until_settled(cleaning,
                      work);  // before rotation hides which of the tests are already decided
    changed = true;
  }
  if (changed) whole.calls = ir::CallGraph(whole.program, ir::own_functions(whole.program));
}

void optimise_function(Whole& whole, ir::FunctionId id, ir::Level level) {
  Workspace work(whole, id, level);
  run(inlining, work);
  std::size_t rounds = 0;
  do {
    run_until_settled(cleaning, work);
  } while (++rounds < round_limit && run_once(loop_improving, work));

  if (whole.calls.recursion(id) == ir::Recursion::none) whole.effects.refresh(whole.program, id);
}

void drop_uncalled(ir::Program& program, Journal journal) {
  const std::size_t count = program.functions.size();
  remove_unused(program, journal.rewrites);
  if (journal.runs == nullptr || program.functions.size() == count) return;
  journal.runs->push_back({.pass = "unused functions",
                           .purpose = "A function that nothing calls any more is removed.",
                           .rewrites_so_far = journal.rewrites->size()});
}

void improve_callees_first(ir::Program& program, ir::Level level, ir::GrowthBudget& growth,
                           Journal journal) {
  Whole whole(program, growth, journal);
  if (level == ir::Level::speed) ir::estimate_calls(program, whole.calls);
  turn_recursion_into_loops(whole, level);
  for (const ir::FunctionId id : whole.calls.callees_first()) {
    if (program.functions[id].origin != ir::Origin::library) optimise_function(whole, id, level);
  }
}

void finish_callers_first(ir::Program& program, ir::Level level, ir::GrowthBudget& growth,
                          Journal journal) {
  Whole whole(program, growth, journal);
  std::vector<ir::FunctionId> order = whole.calls.callees_first();
  std::reverse(order.begin(), order.end());
  std::erase_if(order, [&](ir::FunctionId id) {
    return program.functions[id].origin == ir::Origin::library;
  });
  for (const ir::FunctionId id : order) {
    Workspace work(whole, id, level);
    for (const Pass& pass : finishing) {
      if (run(pass, work)) run_until_settled(cleaning, work);
    }
  }
}

}  // namespace

std::size_t recorded_lines(const std::vector<PassRun>& runs) {
  std::size_t lines = 0;
  for (const PassRun& run : runs) lines += run.before.size() + run.after.size();
  return lines;
}

void optimise(ir::Program& program, ir::Level level, Journal journal) {
  ir::GrowthBudget growth = ir::GrowthBudget::ample_for(program);
  optimise(program, level, growth, journal);
}

void optimise(ir::Program& program, ir::Level level, ir::GrowthBudget& growth, Journal journal) {
  if (level == ir::Level::none) return;
  program.computes_addresses = program.computes_addresses || ir::measures_between_objects(program);
  const bool sees_all = ir::uses_registers(level) && program.is_runnable;
  if (sees_all) {
    drop_uncalled(program, journal);
    Whole whole(program, growth, journal);
    fix_arguments(whole, level);
  }
  improve_callees_first(program, level, growth, journal);
  if (sees_all) drop_uncalled(program, journal);
  if (ir::uses_registers(level)) finish_callers_first(program, level, growth, journal);
}

void optimise_library(ir::Program& program) {
  ir::GrowthBudget no_growth(0);
  Whole whole(program, no_growth, {});
  for (const ir::FunctionId id : whole.calls.callees_first()) {
    const ir::Function& function = program.functions[id];
    if (function.origin == ir::Origin::library && !function.primitive) {
      optimise_function(whole, id, ir::Level::size);
    }
  }
}

}  // namespace tacit::opt
