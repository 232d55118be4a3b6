// Changes to three-address code that suit the 8086 alone, and so are never shown as such.
#pragma once

#include "ir/analysis/mod_ref.h"
#include "ir/level.h"

namespace tacit::codegen {

// The 8086 cannot divide longs, nor shift them by a variable count, so these become calls.
void call_runtime_routines(ir::Program& program);

// Leaves only the switches that are to be jump tables, each with a case for every entry, in order.
void expand_switches(ir::Function& function, ir::Tuning tuning);

// A function that is called both directly and through a pointer keeps its own convention for the
// first, and gets a stub with the standard one for the second.
void separate_standard_entries(ir::Program& program, ir::Tuning tuning);

// A library function whose result no caller takes stops working it out.
void drop_unused_results(ir::Program& program);

// Within a block, a scalar in memory is read once into a temporary, which can have a register.
void cache_memory_variables(ir::Function& function, ir::ModRef& mod_ref);

// A variable that liveness gives up on stays in memory, which bounds the time of all that follows.
void spill_far_living_variables(ir::Function& function);

// Gives each edge into or out of a loop a block where moves for that edge alone can go.
void separate_loop_edges(ir::Function& function);

}  // namespace tacit::codegen
