#include "opt/pass_table.h"

#include <algorithm>

#include "opt/passes.h"
#include "support/text.h"

namespace tacit::opt {

// With no default, a new pass does not compile until it has its row.
// NOLINTNEXTLINE(readability-function-size): it is a table.
Pass row_of(PassId id) {
  using enum ir::Level;
  switch (id) {
    case PassId::dead_functions:
      return {"dead functions", size, nullptr,
              "A function that nothing calls any more is removed."};
    case PassId::constant_arguments:
      return {"constant arguments", size, nullptr,
              "A parameter that every call gives the same value is not passed."};
    case PassId::partial_inlining:
      return {"partial inlining", speed, nullptr,
              "The first test of a recursion is made before the call, which it often saves."};
    case PassId::tail_recursion:
      return {"tail recursion", size, remove_tail_recursion,
              "A call that ends a function becomes a jump back to its start."};
    case PassId::inlining:
      return {"inlining", size, inline_calls,
              "A call is replaced by a copy of the function, which saves the call and shows it its "
              "arguments."};
    case PassId::copy_coalescing:
      return {"copy coalescing", classroom, coalesce_copies,
              "A value is computed straight into the variable that it was copied to."};
    case PassId::rewriting:
      return {"rewriting", classroom, rewrite_instructions,
              "Each instruction is simplified, given what is known where it stands."};
    case PassId::dead_code:
      return {"dead code", classroom, remove_dead_code,
              "An assignment goes if nothing needs its value."};
    case PassId::jump_threading:
      return {"jump threading", classroom, thread_jumps,
              "A jump goes straight to where it would end up."};
    case PassId::unreachable_code:
      return {"unreachable code", classroom, remove_unreachable_code,
              "What no path leads to is removed."};
    case PassId::block_merging:
      return {"block merging", classroom, merge_blocks,
              "A block is joined to the only one that leads to it."};
    case PassId::increment_sinking:
      return {"increment sinking", size, sink_increments,
              "An increment waits until the old value has been used, so no copy is needed."};
    case PassId::full_unrolling:
      return {"full unrolling", speed, unroll_fully,
              "A short loop with a known trip count is replaced by copies of its body."};
    case PassId::invariant_tests:
      return {"invariant tests", speed, hoist_invariants_of_tests,
              "What a loop's test computes the same each time is computed before the loop."};
    case PassId::loop_rotation:
      return {"loop rotation", speed, rotate_loops,
              "The test moves to the bottom of the loop, where it takes one jump an iteration "
              "instead of two."};
    case PassId::global_promotion:
      return {"global promotion", speed, promote_globals,
              "A global is kept in a temporary while a loop runs, so it can have a register."};
    case PassId::loop_invariant_motion:
      return {"loop-invariant motion", speed, hoist_invariants,
              "What comes out the same on every iteration is computed once, before the loop."};
    case PassId::value_ranges:
      return {"value ranges", size, rewrite_with_ranges,
              "Instructions are simplified again, now that the range of each variable is known."};
    case PassId::range_checks:
      return {"range checks", size, join_range_checks,
              "One unsigned test does for both ends of a range."};
    case PassId::switch_formation:
      return {"switch formation", size, form_switches,
              "A long row of tests of one variable becomes a switch."};
    case PassId::loop_idioms:
      return {"loop idioms", speed, replace_loop_idioms,
              "A loop that only fills or copies memory becomes one string instruction."};
    case PassId::loop_peeling:
      return {"loop peeling", speed, peel_loops,
              "The first iteration of a search, in which the counter is known, is made before the "
              "loop."};
    case PassId::partial_unrolling:
      return {"partial unrolling", speed, unroll_partially,
              "A counted loop takes several iterations for each test."};
    case PassId::induction_variables:
      return {
          "induction variables", speed, reduce_induction_variables,
          "A value that moves in step with a counter is stepped too, instead of being computed."};
    case PassId::strength_reduction:
      return {"strength reduction", speed, reduce_arithmetic,
              "Products and quotients with constants become shifts and additions."};
    case PassId::uncounted_unrolling:
      return {"uncounted unrolling", speed, unroll_uncounted,
              "Any other small loop makes several iterations for each jump back."};
  }
  return {};
}

std::size_t pass_count() {
  std::size_t count = 0;
  while (!row_of(static_cast<PassId>(count)).name.empty()) ++count;
  return count;
}

std::string option_name_of(PassId id) {
  std::string name = lower_case(row_of(id).name);
  std::replace(name.begin(), name.end(), ' ', '-');
  return name;
}

}  // namespace tacit::opt
