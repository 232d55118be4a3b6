// The rules that the allocator and the expander may assume of the machine IR.
#pragma once

#include "codegen/mir/mir.h"

namespace tacit::codegen {

// The first rule that the machine function breaks, or none. `source` is what it was selected from.
std::optional<std::string_view> find_flaw(const MachineFunction& machine,
                                          const ir::Function& source);

// A flaw is a fault in Tacit, so this throws std::logic_error.
void verify(const MachineFunction& machine, const ir::Function& source);

}  // namespace tacit::codegen
