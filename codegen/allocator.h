#pragma once

#include "codegen/assignment.h"

namespace tacit::codegen {

// Gives registers to pieces so that the cost of the assignment is low.
void allocate_registers(const Routine& routine, const LiveRanges& ranges, RegSet usable,
                        Assignment& assignment);

}  // namespace tacit::codegen
