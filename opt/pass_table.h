// Every pass has one row here, and the user can turn it off, watch it or time it by its name.
#pragma once

#include <chrono>
#include <string>

#include "ir/level.h"
#include "support/containers/id_vector.h"

namespace tacit::opt {

enum class PassId : std::uint8_t {
  dead_functions,
  constant_arguments,
  partial_inlining,
  tail_recursion,
  inlining,
  copy_coalescing,
  rewriting,
  dead_code,
  jump_threading,
  unreachable_code,
  block_merging,
  increment_sinking,
  full_unrolling,
  invariant_tests,
  loop_rotation,
  global_promotion,
  loop_invariant_motion,
  value_ranges,
  range_checks,
  switch_formation,
  loop_idioms,
  loop_peeling,
  partial_unrolling,
  induction_variables,
  strength_reduction,
  uncounted_unrolling,
};

class FunctionContext;

struct Pass {
  std::string_view name;
  ir::Level from;
  bool (*run)(FunctionContext&);  // null for one that needs more than a function
  std::string_view purpose;
};

Pass row_of(PassId id);
std::size_t pass_count();
// As it is typed: "loop-rotation".
std::string option_name_of(PassId id);

// What the user asks of one pass, and what it has done.
struct PassControl {
  bool is_disabled = false;
  bool is_printed = false;
  std::size_t runs = 0;
  std::size_t changes = 0;
  std::chrono::steady_clock::duration time{};
};

struct PassControls {
  IdVector<PassId, PassControl> passes = IdVector<PassId, PassControl>(pass_count());
  std::string printed;  // the code after each change by a pass that is printed
};

}  // namespace tacit::opt
