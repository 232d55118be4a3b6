#pragma once

#include "codegen/peephole/peephole.h"
#include "codegen/select/selection.h"
#include "ir/print/names.h"

namespace tacit::codegen {

// Takes one function from three-address code to instructions, and completes its convention. Those
// of its callees must be complete, unless they are in a cycle with it.
Procedure generate_procedure(Target& target, ir::FunctionId id, const ir::ProgramNames& names,
                             std::vector<PeepholeRewrite>* peephole_rewrites);

}  // namespace tacit::codegen
