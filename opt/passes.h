// The passes. Each does one thing to one function, leaves the cleaning up to the others, and says
// whether it changed anything. pass_table.cpp lists them, and optimise.cpp orders them.
#pragma once

#include "opt/context.h"

namespace tacit::opt {

bool remove_tail_recursion(FunctionContext& context);
bool inline_calls(FunctionContext& context);
bool rotate_loops(FunctionContext& context);
bool coalesce_copies(FunctionContext& context);
bool rewrite_instructions(FunctionContext& context);
bool remove_dead_code(FunctionContext& context);
bool thread_jumps(FunctionContext& context);
bool remove_unreachable_code(FunctionContext& context);
bool merge_blocks(FunctionContext& context);
bool sink_increments(FunctionContext& context);
bool hoist_invariants(FunctionContext& context);
bool hoist_invariants_of_tests(FunctionContext& context);
bool promote_globals(FunctionContext& context);
bool unroll_fully(FunctionContext& context);
bool rewrite_with_ranges(FunctionContext& context);
bool join_range_checks(FunctionContext& context);
bool form_switches(FunctionContext& context);
bool replace_loop_idioms(FunctionContext& context);
bool peel_loops(FunctionContext& context);
bool unroll_partially(FunctionContext& context);
bool unroll_uncounted(FunctionContext& context);
bool reduce_induction_variables(FunctionContext& context);
bool reduce_arithmetic(FunctionContext& context);

// Takes away the parameters that every call gives the same value.
bool propagate_constant_arguments(ModuleContext& module, ir::Level level);

// Removes the functions that nothing calls.
void remove_dead_functions(ir::Program& program, std::vector<ir::Rewrite>* rewrites);

}  // namespace tacit::opt
