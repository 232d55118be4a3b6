// What --explain prints.
#pragma once

#include <vector>

#include "ir/rewrite.h"
#include "support/sources.h"

namespace tacit::driver {

// Function by function, in the order in which it happened. Each run of clean-up is one line, and
// each line starts with `prefix`.
std::string explanation(const std::vector<ir::Rewrite>& rewrites, const Sources& sources,
                        std::string_view prefix);

}  // namespace tacit::driver
