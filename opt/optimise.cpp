// The order of the passes, and the loop that runs them. Callees are optimised before their callers,
// so a caller knows what each call can touch, and inlines code that is already good. What is left
// is then finished in the other order, so a callee knows what it can be given.
#include "opt/optimise.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ir/verifier.h"
#include "opt/interprocedural/partial_inlining.h"
#include "opt/passes.h"

namespace tacit::opt {
namespace {

struct Stage {
  PassId pass;
  bool (*run)(FunctionContext&);
};

constexpr Stage invariant_motion{PassId::loop_invariant_motion, hoist_invariants};

constexpr Stage tail_recursion{PassId::tail_recursion, remove_tail_recursion};
constexpr Stage inlining{PassId::inlining, inline_calls};

// Cleaning is repeated until nothing changes, and starts again whenever a loop has been improved
// and after each step of finishing.
constexpr auto cleaning = std::to_array<Stage>({
    {PassId::copy_coalescing, coalesce_copies},
    {PassId::rewriting, rewrite_instructions},
    {PassId::dead_code, remove_dead_code},
    {PassId::jump_threading, thread_jumps},
    {PassId::unreachable_code, remove_unreachable_code},
    {PassId::block_merging, merge_blocks},
    {PassId::increment_sinking, sink_increments},
});
// Rotation doubles a loop's test, and what that computes is then neither available to the body nor
// invariant. So the test is cleaned, and rid of its invariants, first.
constexpr auto loop_improving = std::to_array<Stage>({
    {PassId::full_unrolling, unroll_fully},
    {PassId::loop_invariant_motion, hoist_invariants_of_tests},
    {PassId::loop_rotation, rotate_loops},
    {PassId::global_promotion, promote_globals},
    invariant_motion,
});

constexpr auto finishing = std::to_array<Stage>({
    {PassId::value_ranges, rewrite_with_ranges},
    {PassId::range_checks, join_range_checks},
    {PassId::switch_formation, form_switches},
    {PassId::code_hoisting, hoist_code},
    {PassId::load_pre, eliminate_redundant_loads},
    {PassId::loop_idioms, replace_loop_idioms},
    {PassId::loop_peeling, peel_loops},
    {PassId::partial_unrolling, unroll_partially},
    invariant_motion,
    {PassId::induction_variables, reduce_induction_variables},
    {PassId::strength_reduction, reduce_arithmetic},
    invariant_motion,
});

// Real functions settle in a few rounds. This bounds the time that a contrived one can take.
constexpr std::size_t round_limit = 64;

std::string text_of(const ir::Program& program, const ir::Function& function) {
  const ir::ProgramNames names(program);
  ir::Notation notation(names, function);
  std::string text = function.origin == ir::Origin::top_level ? "" : "func " + function.name + '\n';
  for (const auto& line : listed_code(function, notation, "    ")) text += line.text + '\n';
  return text;
}

// Every pass runs through here. `change` says whether it changed anything, and `text` gives the
// code.
bool supervise(PassId id, ir::Level level, PassControls* controls, auto change, auto text) {
  if (level < row_of(id).from) return false;
  if (controls == nullptr) return change();
  PassControl& control = controls->passes[id];
  if (control.is_disabled) return false;
  const auto start = std::chrono::steady_clock::now();
  const bool changed = change();
  control.time += std::chrono::steady_clock::now() - start;
  ++control.runs;
  if (!changed) return false;
  ++control.changes;
  if (control.is_printed)
    controls->printed += fmt::format("// after {}\n{}", row_of(id).name, text());
  return true;
}

bool run(PassId id, FunctionContext& context, auto change) {
  const auto text = [&] { return text_of(context.module.program, context.function); };
  if (!supervise(id, context.level, context.module.journal.controls, change, text)) return false;
  ir::verify(context.module.program, context.function, row_of(id).name);
  context.record_run(id);
  return true;
}

bool run(const Stage& stage, FunctionContext& context) {
  return run(stage.pass, context, [&] { return stage.run(context); });
}

bool run_on_program(PassId id, const ir::Program& program, ir::Level level, Journal journal,
                    auto change) {
  return supervise(id, level, journal.controls, change, [&] { return ir::print(program); });
}

bool run_once(std::span<const Stage> passes, FunctionContext& context) {
  bool changed = false;
  for (const Stage& pass : passes) changed = run(pass, context) || changed;
  return changed;
}

void run_until_settled(std::span<const Stage> passes, FunctionContext& context) {
  std::size_t idle = 0;
  for (std::size_t run_count = 0; idle < passes.size() && run_count < round_limit * passes.size();
       ++run_count) {
    idle = run(passes[run_count % passes.size()], context) ? 0 : idle + 1;
  }
}

// This comes before the other passes, since a function that no longer recurses can be inlined.
void turn_recursion_into_loops(ModuleContext& module, ir::Level level) {
  bool changed = false;
  for (const ir::FunctionId id : module.calls.callees_first()) {
    if (module.calls.recursion(id) == ir::Recursion::none ||
        module.program.functions[id].origin == ir::Origin::library)
      continue;
    FunctionContext context(module, id, level);
    const std::optional<ir::Function> inlinable_part =
        level == ir::Level::speed ? inlinable_part_of(context) : std::nullopt;
    changed = run(tail_recursion, context) || changed;
    if (!inlinable_part || !run(PassId::partial_inlining, context,
                                [&] { return inline_partially(context, *inlinable_part); }))
      continue;
    // This comes before rotation hides which of the tests are already decided.
    run_until_settled(cleaning, context);
    changed = true;
  }
  if (changed) module.calls = ir::CallGraph(module.program, ir::own_functions(module.program));
}

void optimise_function(ModuleContext& module, ir::FunctionId id, ir::Level level) {
  FunctionContext context(module, id, level);
  run(inlining, context);
  std::size_t rounds = 0;
  do {
    run_until_settled(cleaning, context);
  } while (++rounds < round_limit && run_once(loop_improving, context));

  if (module.calls.recursion(id) == ir::Recursion::none) module.mod_ref.refresh(module.program, id);
}

void drop_uncalled(ir::Program& program, ir::Level level, Journal journal) {
  const bool changed = run_on_program(PassId::dead_functions, program, level, journal, [&] {
    const std::size_t count = program.functions.size();
    remove_dead_functions(program, journal.rewrites);
    return program.functions.size() < count;
  });
  if (journal.runs == nullptr || !changed) return;
  const Pass pass = row_of(PassId::dead_functions);
  journal.runs->push_back(
      {.pass = pass.name, .purpose = pass.purpose, .rewrites_so_far = journal.rewrites->size()});
}

void improve_callees_first(ir::Program& program, ir::Level level, ir::GrowthBudget& growth,
                           Journal journal) {
  ModuleContext module(program, growth, journal);
  if (level == ir::Level::speed) ir::estimate_calls(program, module.calls);
  turn_recursion_into_loops(module, level);
  for (const ir::FunctionId id : module.calls.callees_first()) {
    if (program.functions[id].origin != ir::Origin::library) optimise_function(module, id, level);
  }
}

void finish_callers_first(ir::Program& program, ir::Level level, ir::GrowthBudget& growth,
                          Journal journal) {
  ModuleContext module(program, growth, journal);
  std::vector<ir::FunctionId> order = module.calls.callees_first();
  std::reverse(order.begin(), order.end());
  std::erase_if(order, [&](ir::FunctionId id) {
    return program.functions[id].origin == ir::Origin::library;
  });
  for (const ir::FunctionId id : order) {
    FunctionContext context(module, id, level);
    for (const Stage& pass : finishing) {
      if (run(pass, context)) run_until_settled(cleaning, context);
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
    drop_uncalled(program, level, journal);
    ModuleContext module(program, growth, journal);
    run_on_program(PassId::constant_arguments, program, level, journal,
                   [&] { return propagate_constant_arguments(module, level); });
  }
  improve_callees_first(program, level, growth, journal);
  if (sees_all) drop_uncalled(program, level, journal);
  if (ir::uses_registers(level)) finish_callers_first(program, level, growth, journal);
}

void optimise_library(ir::Program& program) {
  ir::GrowthBudget no_growth(0);
  ModuleContext module(program, no_growth, {});
  for (const ir::FunctionId id : module.calls.callees_first()) {
    const ir::Function& function = program.functions[id];
    if (function.origin == ir::Origin::library && !function.primitive) {
      optimise_function(module, id, ir::Level::size);
    }
  }
}

}  // namespace tacit::opt
