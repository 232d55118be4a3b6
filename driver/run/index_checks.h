// A listing may count an index in bytes where Tacit counts elements, or leave an array's size to be
// guessed. So when it is run, each index into such an array is checked.
#pragma once

#include "driver/run/engines.h"

namespace tacit::driver {

// A check that fails leaves its line in an outside variable, which every engine can read, and
// exits.
void add_index_checks(ir::Program& program);

// Takes that variable out of the outcome, and turns such a terminator into a fault.
Outcome with_index_fault(Outcome outcome);

}  // namespace tacit::driver
