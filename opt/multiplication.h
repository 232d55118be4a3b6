#pragma once

#include "opt/rules.h"

namespace tacit::opt {

// About how many clocks the shifts and additions that multiply by `factor` take.
int multiplication_clocks(ir::Constant factor);

}  // namespace tacit::opt
