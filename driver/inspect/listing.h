// The assembler's listing: each line with its address, bytes and clocks, and then the names.
#pragma once

#include "driver/executable.h"

namespace tacit::driver {

std::string listing_of(const Executable& executable, const Sources& sources);

}  // namespace tacit::driver
