#pragma once

#include "codegen/regalloc/assignment.h"

namespace tacit::codegen {

// Gives registers to virtual registers so that the cost of the assignment is low.
// The search stops improving once it has spent the effort, which keeps its time linear.
void allocate_registers(const MachineFunction& machine, const LiveRanges& ranges, RegSet usable,
                        std::uint64_t effort_per_instruction, Assignment& assignment);

}  // namespace tacit::codegen
