// Chaining blocks knows nothing of distance, but a conditional jump reaches only 127 bytes, and
// beyond that takes a second jump. So the order is then improved by search: for each edge that
// costs something, a few blocks at one end are moved towards the other, if the whole function
// gains.
#pragma once

#include "codegen/layout/code_blocks.h"

namespace tacit::codegen {

void refine_order(const CodeBlocks& blocks, std::vector<ir::BlockId>& order);

}  // namespace tacit::codegen
