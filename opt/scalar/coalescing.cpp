// Copy propagation in reverse: a value is computed straight into the variable it is copied to.
//
//   t0 = i + 1;  i = t0    =>    i = i + 1
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

bool coalesce_copies(FunctionContext& context) {
  Function& function = context.function;
  const IdVector<VarId, std::uint32_t> uses = count_uses(function);
  const IdVector<VarId, bool>& address_taken = context.address_taken();
  const auto is_temporary = [&](VarId id) {
    return function.variables[id].storage == Storage::temporary;
  };
  bool changed = false;
  for (Block& block : function.blocks) {
    std::size_t kept = 0;
    for (Instruction& instruction : block.body) {
      Copy* copy = as<Copy>(instruction.operation);
      VarId* computed =
          copy != nullptr && kept > 0 ? result_of(block.body[kept - 1].operation) : nullptr;
      if (computed != nullptr && copy->source == Operand(*computed) && copy->result != *computed &&
          !address_taken[*computed]) {
        // If the temporary is used again, it becomes the copy, for propagation to remove.
        const bool is_needed = uses[*computed] > 1;
        if (!is_needed || (is_temporary(*computed) && !is_temporary(copy->result) &&
                           !address_taken[copy->result])) {
          Operation& first = block.body[kept - 1].operation;
          std::string before = context.show(first) + "; " + context.show(instruction.operation);
          std::swap(*computed, copy->result);
          copy->source = *computed;
          context.record(
              "copy propagation", instruction.line, std::move(before),
              context.show(first) + (is_needed ? "; " + context.show(instruction.operation) : ""));
          changed = true;
          if (!is_needed) continue;
        }
      }
      if (&block.body[kept++] != &instruction) block.body[kept - 1] = std::move(instruction);
    }
    block.body.resize(kept);
  }
  return changed;
}

}  // namespace tacit::opt
