// Common subexpressions: a value that is already at hand is not computed, or loaded, again. See
// Muchnick, "Advanced Compiler Design and Implementation", 13.1.
//
//   x = a + b;  y = b + a    =>    x = a + b;  y = x
//   a[i] = x;  y = a[i]      =>    a[i] = x;  y = x
#include "opt/simplify/rules.h"

namespace tacit::opt {

Replacement reuse_subexpression(const Expression& expression, Site& site) {
  const std::optional<ir::Operand> holder = site.available.holder(expression);
  if (!holder) return std::nullopt;
  // A push and a pop round a recursive call take longer than a sum or a shift.
  const ir::VarId* variable = as<ir::VarId>(*holder);
  const ir::BinaryOp* op = as<ir::BinaryOp>(expression.op);
  const bool is_quick = op != nullptr && (traits_of(*op).family == ir::Family::bytewise ||
                                          traits_of(*op).family == ir::Family::shift);
  if (is_quick && variable != nullptr && site.context.tuning.variables_have_registers &&
      site.available.was_set_before_a_call(*variable) &&
      site.context.module.calls.recursion(site.context.id) != ir::Recursion::none)
    return std::nullopt;
  // A sum that went into an address was never really made, and this block may seldom run.
  if (site.context.tuning.has_loop_passes && variable != nullptr && as_displaced(expression) &&
      site.is_only_an_offset(*variable) && !site.available.is_defined_in_this_block(*variable))
    return std::nullopt;
  return just(*holder, expression.width);
}

}  // namespace tacit::opt
