#include "ir/analysis/liveness.h"

namespace tacit::ir {

Liveness<VarId> live_variables(const Function& function, const FlowGraph& graph) {
  Accesses<VarId> accesses(function.variables.size());
  for (const BlockId id : graph.reverse_postorder()) {
    const auto read = [&](const Operand& operand) {
      const VarId* variable = variable_in(operand);
      if (variable != nullptr && !function.variables[*variable].shape.is_array()) {
        accesses.read(id, *variable);
      }
    };
    for (const Instruction& instruction : function.blocks[id].body) {
      for_each_operand(instruction.operation, read);
      if (const VarId* result = result_of(instruction.operation)) accesses.write(id, *result);
    }
    for_each_operand(function.blocks[id].terminator, read);
  }
  return {graph, accesses};
}

void zero_unset_locals(Function& function) {
  const Liveness<VarId> liveness = live_variables(function, FlowGraph(function));
  std::vector<Instruction> zeroes;
  for (const VarId id : liveness.live_in(entry_block)) {
    const Variable& variable = function.variables[id];
    const auto& parameters = function.parameters;
    if (variable.storage != Storage::global &&
        std::find(parameters.begin(), parameters.end(), id) == parameters.end()) {
      zeroes.push_back({Copy{id, constant(0, variable.shape.width)}, function.line});
    }
  }
  std::vector<Instruction>& body = function.blocks[entry_block].body;
  body.insert(body.begin(), zeroes.begin(), zeroes.end());
}

}  // namespace tacit::ir
