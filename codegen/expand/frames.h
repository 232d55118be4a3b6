#pragma once

#include <unordered_set>

#include "codegen/machine.h"

namespace tacit::codegen {

// Gives each frame slot that the code mentions its displacement from BP, and adds the instructions
// that set the frame up and take it down, and keep the `saved` registers. Slots in `fleeting` hold
// nothing from one block to the next, so they can share their room. Throws Failure if the frame
// cannot fit in the segment.
void build_frame(Procedure& procedure, const Symbols& symbols,
                 const std::unordered_set<SymbolId>& fleeting, RegSet saved);

}  // namespace tacit::codegen
