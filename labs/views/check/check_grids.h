// A checked table and the right one, as grids. Both are good for as long as `checked` is.
#pragma once

#include "labs/check/check.h"
#include "labs/views/tables/table_view.h"

namespace tacit::labs {

// The user's own, with each wrong cell marked.
report::Table marked_grid(const Checked& checked);
// Its states have the user's numbers.
report::Table right_grid(const Checked& checked);

std::string row_name(const WrongCell& fault);

}  // namespace tacit::labs
