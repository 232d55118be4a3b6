// Virtual registers that would do well in one register: the two sides of a move, or the result of
// an operation and the operand that it overwrites. The allocator moves a coalescing class as one,
// because moving any single member first would only make things worse. See Chaitin, "Register
// Allocation and Spilling via Graph Coloring" (1982).
#pragma once

#include "codegen/regalloc/live_ranges.h"

namespace tacit::codegen {

using CoalescingClass = SmallVector<VregId, 4>;  // no two of them are ever live together

struct Coalescing {
  std::vector<CoalescingClass>
      within_loops;  // each virtual register that may have a register is in just one
  std::vector<CoalescingClass>
      across_loops;  // unions of two or more of those, joined by split copies
};

Coalescing coalesce(const MachineFunction& machine, const LiveRanges& ranges);

}  // namespace tacit::codegen
