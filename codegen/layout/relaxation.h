#pragma once

#include "codegen/machine.h"

namespace tacit::codegen {

// A conditional jump on the 8086 reaches only 127 bytes. One that must go further becomes the
// opposite jump round a JMP, or if it is unlikely goes by way of a JMP that is put nearby. Also
// marks each JMP that can be short. See Szymanski, "Assembling Code for Machines with
// Span-Dependent Instructions" (1978).
// Gives the bytes that the code then takes.
int fit_jumps(std::vector<Instruction>& code, Assembly& assembly);

}  // namespace tacit::codegen
