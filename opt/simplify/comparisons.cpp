// Algebraic simplification of comparisons.
//
//   t = a < b;  if t != 0 goto L    =>    if a < b goto L
//   t = a - b;  if t == 0 goto L    =>    if a == b goto L
#include "opt/simplify/rules.h"

namespace tacit::opt {

using namespace ir;
using enum BinaryOp;

namespace {

// A bit is tested where it is, with no shift, and the highest is the sign.
Replacement simplify_bit_test(BinaryOp op, const Expression& masked, Constant mask, Site& site) {
  const Width width = masked.width;
  const Constant zero = constant(0, width);
  if (mask.value == any_value(width).low) {
    return Expression{op == equal ? greater_equal : less, Width::word, masked.left, zero};
  }
  const std::optional<Expression> shifted = site.sole_definition(masked.left);
  if (!shifted || !shifted->applies(unsigned_shift_right) || !is<Constant>(shifted->right))
    return std::nullopt;
  const Constant moved = evaluate(shift_left, mask, std::get<Constant>(shifted->right)).value();
  return Expression{op, Width::word, site.compute(bit_and, shifted->left, moved), zero};
}

}  // namespace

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
  if (known->value == 0 && *inner_op == bit_and && is<Constant>(inner->right) &&
      site.context.tuning.variables_have_registers) {
    return simplify_bit_test(op, *inner, std::get<Constant>(inner->right), site);
  }
  return std::nullopt;
}

}  // namespace tacit::opt
