// The literals of a .tac file. They are spelt as in C, but a leading zero does not mean octal.
#pragma once

#include "ir/read/listing.h"

namespace tacit::grammar {

ir::listing::Number tac_number(Location token, Diagnostics& diagnostics);
ir::listing::Text tac_string(Location token, Diagnostics& diagnostics);

}  // namespace tacit::grammar
