// The passes over instructions that come before register allocation, in the order in which they
// run.
#pragma once

#include "codegen/mir/mir.h"
#include "ir/analysis/loops.h"

namespace tacit::codegen {

// Gives each independent use of a variable a virtual register of its own.
void separate_webs(MachineFunction& machine, const ir::FlowGraph& graph);

// Removes the instructions whose results nothing reads, such as the unused half of a long.
void remove_dead_instructions(MachineFunction& machine);

// Lets an instruction take an operand straight from memory, or an address from two virtual
// registers.
void fold_operands(MachineFunction& machine);

// Gives a variable that lives through a loop a separate virtual register inside it.
void split_at_loops(MachineFunction& machine, const ir::FlowGraph& graph, const ir::Loops& loops);

}  // namespace tacit::codegen
