// The literals of a .tac file. They are spelt as in C, but a leading zero does not mean octal.
#pragma once

#include "ir/listing.h"

namespace tacit::grammar {

ir::listing::Number tac_number(Location token, Diagnostics& diagnostics);
std::vector<ir::listing::Item> tac_string(Location token, Diagnostics& diagnostics);

}  // namespace tacit::grammar
