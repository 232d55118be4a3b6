// The interpreter runs on the emulated PC too, less its processor: so files, keys and the screen
// behave alike on both engines.
#pragma once

#include "dos/emulator.h"
#include "ir/run/interpreter.h"

namespace tacit::driver {

ir::Interpretation interpret_on_pc(ir::Program program, Console& console, Supervision supervision,
                                   const dos::Surroundings& surroundings);

}  // namespace tacit::driver
