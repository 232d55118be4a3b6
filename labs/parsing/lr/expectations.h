// Where a table differs from what its yacc file asks for, or from what bison would report of it.
#pragma once

#include "labs/parsing/lr/table.h"
#include "support/diagnostics.h"

namespace tacit::labs {

void compare_with_expectations(const LrTable& table, Diagnostics& diagnostics);

}  // namespace tacit::labs
