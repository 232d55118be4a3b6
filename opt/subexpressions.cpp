// Common subexpressions: a value that is already at hand is not computed, or loaded, again.
//
//   x = a + b;  y = b + a    =>    x = a + b;  y = x
//   a[i] = x;  y = a[i]      =>    a[i] = x;  y = x
#include "opt/rules.h"

namespace tacit::opt {

Replacement reuse_subexpression(const Expression& expression, Site& site) {
  const std::optional<ir::Operand> holder = site.facts.holder(expression);
  if (!holder) return std::nullopt;
  return just(*holder, expression.width);
}

}  // namespace tacit::opt
