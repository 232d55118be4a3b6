// What `tacit-lab check` says of one table.
#pragma once

#include "labs/check/check.h"
#include "labs/check/witness/witness.h"
#include "labs/views/tables/table_view.h"

namespace tacit::labs {

report::Document check_document(const Checked& checked, const WitnessSearch& search);
// With the table itself, and the witness to be played on it and on the right one.
report::Document check_page(const Checked& checked, const WitnessSearch& search);
report::Record check_data(const Checked& checked, const WitnessSearch& search);

}  // namespace tacit::labs
