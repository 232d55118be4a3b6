// Algebraic simplification. Every law here holds for arithmetic that wraps. See Muchnick, "Advanced
// Compiler Design and Implementation", 12.3.
//
//   x + 0, x * 1, x | x    =>    x
//   (x + 2) + 3            =>    x + 5
//   (char) (int) c         =>    c
#include <bit>

#include "opt/simplify/rules.h"

namespace tacit::opt {

using namespace ir;
using enum BinaryOp;

namespace {

Replacement simplify_unary(UnaryOp op, const Expression& outer, Site& site) {
  const std::optional<Expression> inner = site.definition(outer.left);
  if (!inner) return std::nullopt;
  if (op == UnaryOp::negate && inner->applies(subtract) && site.sole_definition(outer.left)) {
    return Expression{subtract, outer.width, inner->right, inner->left};
  }
  const UnaryOp* first = as<UnaryOp>(inner->op);
  if (first == nullptr) return std::nullopt;
  if (!is_conversion(op))
    return *first == op ? Replacement(just(inner->left, outer.width)) : std::nullopt;
  if (!is_conversion(*first)) return std::nullopt;

  const Width original = site.width_of(inner->left);
  if (op != UnaryOp::truncate && *first == UnaryOp::truncate) {
    const Range kept =
        op == UnaryOp::sign_extend ? any_value(inner->width) : any_pattern(inner->width);
    if (!site.available.range(inner->left).is_within(kept)) return std::nullopt;
  } else if (op == UnaryOp::zero_extend && *first == UnaryOp::sign_extend) {
    return std::nullopt;
  }
  // The two conversions amount to one.
  if (original == outer.width) return just(inner->left, original);
  if (original > outer.width) return Expression{UnaryOp::truncate, outer.width, inner->left};
  return Expression{*first == UnaryOp::truncate ? op : *first, outer.width, inner->left};
}

Replacement with_itself(BinaryOp op, const Expression& expression) {
  if (op == subtract || op == bit_xor) return just(constant(0, expression.width));
  if (op == bit_and || op == bit_or) return just(expression.left, expression.width);
  return std::nullopt;
}

Replacement with_special_constant(BinaryOp op, const Expression& expression, Constant known,
                                  Site& site) {
  const Width width = expression.width;
  const Expression unchanged = just(expression.left, width);
  const Family family = traits_of(op).family;
  if (family == Family::shift && known.value != (known.value & (bits_in(width) - 1))) {
    return Expression{op, width, expression.left, constant(known.value & (bits_in(width) - 1))};
  }
  if (known.value == 0 && op != bit_and &&
      (family == Family::bytewise || family == Family::shift)) {
    return unchanged;
  }
  if (known.value == 0 && (op == bit_and || op == multiply)) return just(known);
  if (known.value == 1 && (op == multiply || op == divide || op == unsigned_divide))
    return unchanged;
  if (known.value == -1) {
    if (op == multiply || op == divide) return Expression{UnaryOp::negate, width, expression.left};
    if (op == bit_xor) return Expression{UnaryOp::complement, width, expression.left};
    if (op == bit_and) return unchanged;
    if (op == bit_or) return just(known);
  }
  // A mask or a remainder that cannot take anything away.
  const Range range = site.available.range(expression.left);
  if (!range.is_natural() || known.value <= 0) return std::nullopt;
  const std::uint64_t possible_bits = std::bit_ceil(std::uint64_t(range.high) + 1) - 1;
  if (op == bit_and && (possible_bits & ~std::uint64_t(known.value)) == 0) return unchanged;
  if ((op == remainder || op == unsigned_remainder) && range.high < known.value) return unchanged;
  return std::nullopt;
}

// Two operations with constants become one.
Replacement merged(BinaryOp op, const Expression& outer, Constant known, Site& site) {
  const std::optional<Expression> inner = site.definition(outer.left);
  if (!inner) return std::nullopt;
  const Width width = outer.width;
  const std::optional<Displaced> second = as_displaced(outer);
  if (const std::optional<Displaced> first = as_displaced(inner); first && second) {
    return displaced(first->base, first->distance + second->distance, width);
  }
  const Constant* earlier = as<Constant>(inner->right);
  if (!inner->applies(op) || earlier == nullptr) return std::nullopt;
  if (op == multiply || op == bit_and || op == bit_or || op == bit_xor) {
    return Expression{op, width, inner->left, evaluate(op, *earlier, known).value()};
  }
  // Each step of a shift takes time, so one that is needed anyway is better built upon.
  if (traits_of(op).family != Family::shift || !site.sole_definition(outer.left))
    return std::nullopt;
  const int count = earlier->value + known.value;
  if (count >= bits_in(width) && op != shift_right) return just(constant(0, width));
  return Expression{op, width, inner->left, constant(std::min(count, bits_in(width) - 1))};
}

// x + -y is x - y, and (x + y) - y is x.
Replacement cancelled(BinaryOp op, const Expression& outer, Site& site) {
  const Width width = outer.width;
  if (op == subtract && is_constant(outer.left, 0))
    return Expression{UnaryOp::negate, width, outer.right};
  const std::optional<Expression> right = site.definition(outer.right);
  if (right && right->applies(UnaryOp::negate)) {
    return Expression{op == add ? subtract : add, width, outer.left, right->left};
  }
  const std::optional<Expression> left = site.definition(outer.left);
  if (!left || !left->applies(op == add ? subtract : add)) return std::nullopt;
  if (left->right == outer.right) return just(left->left, width);
  if (op == subtract && left->left == outer.right) return just(left->right, width);
  return std::nullopt;
}

}  // namespace

Replacement simplify_algebra(const Expression& expression, Site& site) {
  if (const UnaryOp* op = as<UnaryOp>(expression.op)) return simplify_unary(*op, expression, site);
  if (!is<BinaryOp>(expression.op)) return std::nullopt;
  const BinaryOp op = std::get<BinaryOp>(expression.op);
  const auto& [ignored, width, left, right] = expression;
  // A constant goes on the right, where the other rules look for it.
  if (is<Constant>(left) && !is<Constant>(right) && traits_of(op).mirrored) {
    return Expression{mirrored(op), width, right, left};
  }
  if (is_comparison(op)) return std::nullopt;
  if (left == right) return with_itself(op, expression);
  if (const Constant* known = as<Constant>(right)) {
    if (const Replacement simpler = with_special_constant(op, expression, *known, site))
      return simpler;
    if (const Replacement simpler = merged(op, expression, *known, site)) return simpler;
  }
  return op == add || op == subtract ? cancelled(op, expression, site) : std::nullopt;
}

}  // namespace tacit::opt
