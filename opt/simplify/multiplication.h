#pragma once

#include "opt/simplify/rules.h"

namespace tacit::opt {

// About how many clocks the shifts and additions that multiply by `factor` take.
int multiplication_clocks(ir::Constant factor);

// About how many instructions an operation will be once it has been reduced.
std::size_t size_when_reduced(const ir::Operation& operation);

}  // namespace tacit::opt
