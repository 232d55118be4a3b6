// What one instruction costs.
#pragma once

#include "x86/instruction.h"

namespace tacit::x86 {

// A conditional jump is taken as falling through, and a shift by CL as one of four bits.
int clocks_of(const Instruction& instruction);

// The most that MASM or NASM will use for it.
int bytes_of(const Instruction& instruction);

}  // namespace tacit::x86
