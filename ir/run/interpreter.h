#pragma once

#include "ir/program.h"
#include "support/execution.h"

namespace tacit::ir {

struct Interpretation {
  Ending ending;
  OutsideValues values;
};

// Runs three-address code as it stands. Throws Failure when the globals do not fit in 64 KB.
Interpretation interpret(Program program, Console& console, Supervision supervision = {});

}  // namespace tacit::ir
