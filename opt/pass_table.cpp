#include "opt/pass_table.h"

#include <algorithm>
#include <stdexcept>

#include "support/text.h"

namespace tacit::opt {

// With no default, a new pass does not compile until it has its row.
Pass row_of(PassId id) {
  using enum ir::Level;
  switch (id) {
    case PassId::dead_functions:
      return {"dead functions", size, "A function that nothing calls any more is removed."};
    case PassId::constant_arguments:
      return {"constant arguments", size,
              "A parameter that every call gives the same value is not passed."};
    case PassId::partial_inlining:
      return {"partial inlining", speed,
              "The first test of a recursion is made before the call, which it often saves."};
    case PassId::tail_recursion:
      return {"tail recursion", size,
              "A call that ends a function becomes a jump back to its start."};
    case PassId::inlining:
      return {"inlining", size,
              "A call is replaced by a copy of the function, which saves the call and shows it its "
              "arguments."};
    case PassId::copy_coalescing:
      return {"copy coalescing", classroom,
              "A value is computed straight into the variable that it was copied to."};
    case PassId::rewriting:
      return {"rewriting", classroom,
              "Each instruction is simplified, given what is known where it stands."};
    case PassId::dead_code:
      return {"dead code", classroom, "An assignment goes if nothing needs its value."};
    case PassId::jump_threading:
      return {"jump threading", classroom, "A jump goes straight to where it would end up."};
    case PassId::unreachable_code:
      return {"unreachable code", classroom, "What no path leads to is removed."};
    case PassId::block_merging:
      return {"block merging", classroom, "A block is joined to the only one that leads to it."};
    case PassId::increment_sinking:
      return {"increment sinking", size,
              "An increment waits until the old value has been used, so no copy is needed."};
    case PassId::full_unrolling:
      return {"full unrolling", speed, "A short loop with a known trip count is written out."};
    case PassId::loop_rotation:
      return {"loop rotation", speed,
              "The test moves to the bottom of the loop, where it takes one jump an iteration "
              "instead of two."};
    case PassId::global_promotion:
      return {"global promotion", speed,
              "A global is kept in a temporary while a loop runs, so it can have a register."};
    case PassId::loop_invariant_motion:
      return {"loop-invariant motion", speed,
              "What comes out the same on every iteration is computed once, before the loop."};
    case PassId::value_ranges:
      return {"value ranges", size,
              "Instructions are simplified again, now that the range of each variable is known."};
    case PassId::range_checks:
      return {"range checks", size,
              "One unsigned test does for both ends of a range that starts at zero."};
    case PassId::switch_formation:
      return {"switch formation", size, "A long row of tests of one variable becomes a switch."};
    case PassId::code_hoisting:
      return {"code hoisting", size, "What both sides of a branch compute is computed before it."};
    case PassId::load_pre:
      return {"load PRE", speed, "A search keeps the best element so far, as well as its place."};
    case PassId::loop_idioms:
      return {"loop idioms", speed,
              "A loop that only fills or copies memory becomes one string instruction."};
    case PassId::loop_peeling:
      return {"loop peeling", speed,
              "The first iteration of a search, in which the counter is known, is made before the "
              "loop."};
    case PassId::partial_unrolling:
      return {"partial unrolling", speed, "A counted loop takes several iterations for each test."};
    case PassId::induction_variables:
      return {
          "induction variables", speed,
          "A value that moves in step with a counter is stepped too, instead of being computed."};
    case PassId::strength_reduction:
      return {"strength reduction", speed,
              "Products and quotients with constants become shifts and additions."};
  }
  throw std::logic_error("no such pass");
}

std::string option_name_of(PassId id) {
  std::string name = lower_case(row_of(id).name);
  std::replace(name.begin(), name.end(), ' ', '-');
  return name;
}

}  // namespace tacit::opt
