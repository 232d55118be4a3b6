// Algebraic simplification of comparisons.
//
//   t = a < b;  if t != 0 goto L    =>    if a < b goto L
//   t = a - b;  if t == 0 goto L    =>    if a == b goto L
#include "opt/rules.h"

namespace tacit::opt {

using namespace ir;
using enum BinaryOp;

Replacement simplify_comparison(const Expression& expression, Site& site) {
  const BinaryOp* found = as<BinaryOp>(expression.op);
  if (found == nullptr || !is_comparison(*found)) return std::nullopt;
  const BinaryOp op = *found;
  const auto& [ignored, width, left, right] = expression;
  if (left == right) return just(evaluate(op, constant(0), constant(0)).value());
  const Constant* known = as<Constant>(right);
  if (known == nullptr) return std::nullopt;
  if (known->value == 0 && (op == above || op == below_equal)) {
    return Expression{op == above ? not_equal : equal, width, left, right};
  }
  if (op != equal && op != not_equal) return std::nullopt;

  const std::optional<Expression> inner = site.definition(left);
  const BinaryOp* inner_op = inner ? as<BinaryOp>(inner->op) : nullptr;
  if (!inner || inner_op == nullptr) return std::nullopt;
  if (is_comparison(*inner_op) && (known->value == 0 || known->value == 1)) {
    const bool keeps_sense = (op == equal) == (known->value == 1);
    return Expression{keeps_sense ? *inner_op : negated(*inner_op), width, inner->left,
                      inner->right};
  }
  if (!site.sole_definition(left)) return std::nullopt;
  if (const std::optional<Displaced> shifted = as_displaced(inner)) {
    return Expression{op, width, shifted->base,
                      constant(known->value - shifted->distance, known->width)};
  }
  if (known->value == 0 && (*inner_op == subtract || *inner_op == bit_xor)) {
    return Expression{op, width, inner->left, inner->right};
  }
  return std::nullopt;
}

}  // namespace tacit::opt
