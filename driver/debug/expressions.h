// The debugger's expressions: C's, with $registers and SEGMENT:OFFSET, and without calls and casts.
#pragma once

#include "driver/debug/terms.h"

namespace tacit::driver {

// Throws Failure for a mistake in the text.
Term evaluate(std::string_view text, const Scope& scope);

}  // namespace tacit::driver
