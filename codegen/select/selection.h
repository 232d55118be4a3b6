// Instruction selection: from three-address code to machine instructions.
#pragma once

#include "codegen/mir/conventions.h"
#include "codegen/mir/mir.h"
#include "ir/growth.h"

namespace tacit::codegen {

// The whole program, as each function's translation sees it.
struct Target {
  const ir::Program& program;
  const ir::CallGraph& calls;
  Conventions conventions;
  ir::GrowthBudget& growth;
  IdVector<ir::FunctionId, std::vector<SymbolId>> overlaid;  // the arrays and structs of each
  IdVector<ir::GlobalId, SymbolId> globals;
  Assembly assembly;
  std::uint64_t effort_per_instruction = 0;  // in the search for registers
};

struct Selection {
  MachineFunction machine;
  IdVector<ir::VarId, Memory> slots;  // of the variables that the function mentions
};

// A block that cannot be reached is left empty.
Selection select_instructions(Target& target, ir::FunctionId id, const ir::FlowGraph& graph);

}  // namespace tacit::codegen
