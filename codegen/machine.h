// The back end speaks of the 8086's registers, operands and instructions by their plain names.
#pragma once

#include "x86/assembly.h"

namespace tacit::codegen {

using namespace x86;

}  // namespace tacit::codegen
