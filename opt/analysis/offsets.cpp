#include "opt/analysis/offsets.h"

namespace tacit::opt {

using namespace ir;

bool passes_constants_on(const Function& function, const Operation& operation) {
  const Binary* binary = as<Binary>(operation);
  if (binary == nullptr || function.width_of(binary->result) != Width::word) return false;
  const bool scales = binary->op == BinaryOp::multiply || binary->op == BinaryOp::shift_left;
  return binary->op == BinaryOp::add || binary->op == BinaryOp::subtract ||
         (scales && is<Constant>(binary->right));
}

// Backwards, so that a value's uses are seen before what makes it.
IdVector<VarId, bool> offset_variables(const Function& function) {
  IdVector<VarId, bool> is_offset(function.variables.size());
  for (const VarId id : function.variables.ids())
    is_offset[id] = function.variables[id].storage != Storage::global;
  const auto rule_out = [&](VarId variable) { is_offset[variable] = false; };
  for (const Block& block : function.blocks) for_each_use(block.terminator, rule_out);
  for (auto block = function.blocks.end(); block != function.blocks.begin();) {
    --block;
    for (auto at = block->body.rbegin(); at != block->body.rend(); ++at) {
      for_each_exact_use(function, at->operation, is_offset, rule_out);
    }
  }
  return is_offset;
}

}  // namespace tacit::opt
