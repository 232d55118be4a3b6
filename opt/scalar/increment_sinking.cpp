// In `*p++`, the old value is copied only because the increment comes first. Moving the increment
// past the copy's last use lets propagation remove the copy.
//
//   t = p;  p = p + 1;  x = *t    =>    t = p;  x = *t;  p = p + 1
#include <algorithm>

#include "opt/analysis/expression.h"
#include "opt/analysis/induction_variables.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::ptrdiff_t sinking_window = 16;

}  // namespace

bool sink_increments(FunctionContext& context) {
  Function& function = context.function;
  const IdVector<VarId, std::uint32_t> use_counts = count_uses(function);
  const IdVector<VarId, bool>& address_taken = context.address_taken();
  bool changed = false;
  for (Block& block : function.blocks) {
    const auto end = block.body.end();
    for (auto first = block.body.begin(); end - first > 2; ++first) {
      const Copy* copy = as<Copy>(first->operation);
      const VarId* counter = copy != nullptr ? as<VarId>(copy->source) : nullptr;
      const auto increment = first + 1;
      if (counter == nullptr || address_taken[*counter] || address_taken[copy->result] ||
          !assigns(increment->operation, *counter)) {
        continue;
      }
      const std::optional<Displaced> step =
          as_displaced(expression_of(function, increment->operation));
      if (!step || step->base != copy->source) continue;

      std::uint32_t uses_left = use_counts[copy->result];
      auto next = increment + 1;
      for (; uses_left > 0 && next != end && next - first < sinking_window; ++next) {
        if (uses(next->operation, *counter) || assigns(next->operation, *counter)) break;
        for_each_use(next->operation,
                     [&](VarId used) { uses_left -= used == copy->result ? 1 : 0; });
      }
      if (uses_left > 0 || next == increment + 1) continue;
      const std::string moved = context.show(increment->operation);
      const std::string last_use = context.show((next - 1)->operation);
      context.record("increment sinking", increment->line, moved + "; " + last_use,
                     last_use + "; " + moved);
      std::rotate(increment, increment + 1, next);
      changed = true;
    }
  }
  return changed;
}

}  // namespace tacit::opt
