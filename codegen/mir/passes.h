// The passes over steps that come before register allocation, in the order in which they run.
#pragma once

#include "codegen/mir/mir.h"
#include "ir/analysis/loops.h"

namespace tacit::codegen {

// Gives each independent use of a variable a piece of its own.
void separate_webs(Routine& routine, const ir::FlowGraph& graph);

// Removes the steps whose results nothing reads, such as the unused half of a long.
void remove_dead_steps(Routine& routine);

// Lets a step take an operand straight from memory, or an address from two pieces.
void fold_operands(Routine& routine);

// Gives a variable that lives through a loop a separate piece inside it.
void split_at_loops(Routine& routine, const ir::FlowGraph& graph, const ir::Loops& loops);

}  // namespace tacit::codegen
