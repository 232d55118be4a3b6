// A listing may come from the optimiser, and does not show which loads were moved before their
// guards. So a load is held to account for a null pointer only if its own block acts on the value.
#include "ir/read/resolving.h"
#include "support/containers/id_set.h"

namespace tacit::ir::listing {

void mark_speculative_loads(Function& function) {
  const IdVector<VarId, bool> address_taken = address_taken_variables(function);
  SparseSet<VarId> acted_on(function.variables.size());
  const auto act_on = [&](VarId variable) { acted_on.insert(variable); };
  for (Block& block : function.blocks) {
    acted_on.clear();
    for_each_use(block.terminator, act_on);
    for (auto at = block.body.rbegin(); at != block.body.rend(); ++at) {
      const VarId* result = result_of(at->operation);
      const bool matters = !effects_of(at->operation).is_repeatable() || address_taken[*result] ||
                           acted_on.contains(*result);
      if (result != nullptr) acted_on.erase(*result);
      if (matters) {
        for_each_use(at->operation, act_on);
      } else {
        mark_speculative(at->operation);
      }
    }
  }
}

}  // namespace tacit::ir::listing
