// The rules that every pass may assume of three-address code, and must keep.
#pragma once

#include "ir/program.h"

namespace tacit::ir {

// The first rule that the function breaks, or none.
std::optional<std::string> find_flaw(const Program& program, const Function& function);

// A flaw is a fault in Tacit, so this throws std::logic_error. It names the `stage` to blame.
void verify(const Program& program, const Function& function, std::string_view stage);

}  // namespace tacit::ir
