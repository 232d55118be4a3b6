// The passes. Each does one thing to one function, leaves the cleaning up to the others, and says
// whether it changed anything. pass_table.cpp names them, and optimise.cpp orders them.
#pragma once

#include "opt/context.h"

namespace tacit::opt {

bool remove_tail_recursion(Workspace& work);
bool inline_calls(Workspace& work);
bool rotate_loops(Workspace& work);
bool coalesce_copies(Workspace& work);
bool rewrite_instructions(Workspace& work);
bool remove_dead_code(Workspace& work);
bool thread_jumps(Workspace& work);
bool remove_unreachable_code(Workspace& work);
bool merge_blocks(Workspace& work);
bool delay_increments(Workspace& work);
bool hoist_invariants(Workspace& work);
bool hoist_invariants_of_tests(Workspace& work);
bool promote_globals(Workspace& work);
bool unroll_short_loops(Workspace& work);
bool rewrite_with_ranges(Workspace& work);
bool join_range_checks(Workspace& work);
bool hoist_from_branches(Workspace& work);
bool keep_records(Workspace& work);
bool use_string_operations(Workspace& work);
bool peel_searches(Workspace& work);
bool batch_turns(Workspace& work);
bool reduce_induction_variables(Workspace& work);
bool reduce_arithmetic(Workspace& work);

// Takes away the parameters that every call gives the same value.
bool fix_arguments(Whole& whole, ir::Level level);

// Removes the functions that nothing calls.
void remove_unused(ir::Program& program, std::vector<ir::Rewrite>* rewrites);

}  // namespace tacit::opt
