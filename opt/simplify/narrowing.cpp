// Narrowing. C widens every char to an int and lets one long operand widen the rest, but the work
// can often be done in fewer bits with the same result.
//
//   t = (int) c;  if t == 32 goto L              =>    if c == 32 goto L
//   t0 = (long) a;  t1 = (long) b;  x = t0 * t1    =>    x = (long) a * b      which is one IMUL
//   t = p + q;  x = (int) t                      =>    x = (int) p + (int) q
#include "opt/simplify/rules.h"

namespace tacit::opt {

using namespace ir;
using enum BinaryOp;

namespace {

constexpr int narrowing_depth = 4;

bool is_extension(const std::optional<Expression>& expression) {
  return expression &&
         (expression->applies(UnaryOp::sign_extend) || expression->applies(UnaryOp::zero_extend));
}

// Whether the low bits of the result depend only on the low bits of the operands.
bool can_be_done_in(Width width, const Expression& expression) {
  if (expression.applies(UnaryOp::negate) || expression.applies(UnaryOp::complement)) return true;
  const BinaryOp* op = as<BinaryOp>(expression.op);
  if (op == nullptr) return false;
  if (traits_of(*op).family == Family::bytewise) return true;
  const Constant* count = as<Constant>(expression.right);
  return width == Width::word && (*op == multiply || (*op == shift_left && count != nullptr &&
                                                      count->value < bits_in(width)));
}

// A byte is no quicker than a word, so it pays only where it saves an extension.
bool starts_from_a_byte(const Expression& expression, const Site& site, int depth = 0) {
  if (depth == narrowing_depth || !can_be_done_in(Width::byte, expression)) return false;
  for (const Operand& operand : {expression.left, expression.right}) {
    if (is_extension(site.definition(operand))) return true;
    const std::optional<Expression> inner = site.sole_definition(operand);
    if (inner && starts_from_a_byte(*inner, site, depth + 1)) return true;
  }
  return false;
}

Replacement narrow_truncated(const Expression& truncation, Site& site) {
  const Width width = truncation.width;
  std::optional<Expression> wide = site.sole_definition(truncation.left);
  if (!wide) return std::nullopt;
  if (width == Width::word &&
      (wide->applies(wide_multiply) || wide->applies(unsigned_wide_multiply))) {
    return Expression{multiply, width, wide->left, wide->right};
  }
  if (width == Width::byte ? !starts_from_a_byte(*wide, site) : !can_be_done_in(width, *wide)) {
    return std::nullopt;
  }
  wide->width = width;
  wide->left = site.resize(UnaryOp::truncate, wide->left, width);
  if (is<BinaryOp>(wide->op) && !wide->applies(shift_left)) {
    wide->right = site.resize(UnaryOp::truncate, wide->right, width);
  }
  return wide;
}

BinaryOp without_sign(BinaryOp op) {
  return op == wide_multiply ? unsigned_wide_multiply
                             : find_operation(traits_of(op).spelling, true).value();
}

// Both operands may fit in half the width, either with their signs or without.
Replacement narrow_operands(BinaryOp op, const Expression& expression, Site& site) {
  const Width wide = site.width_of(expression.left);
  if (wide == Width::byte || (wide == Width::word && !is_comparison(op))) return std::nullopt;
  const Width half = wide == Width::dword ? Width::word : Width::byte;
  const auto both = [&](auto holds) { return holds(expression.left) && holds(expression.right); };
  const auto both_within = [&](Range range) {
    return both(
        [&](const Operand& operand) { return site.available.range(operand).is_within(range); });
  };
  const bool is_free = both([&](const Operand& operand) {
    return is<Constant>(operand) || is_extension(site.definition(operand));
  });
  if (wide == Width::word && !is_free) return std::nullopt;

  const bool is_division = traits_of(op).family == Family::division;
  if (op == multiply) op = wide_multiply;
  if (both_within(any_pattern(half))) {
    op = without_sign(op);
  } else if (is_division || !both_within(any_value(half))) {
    return std::nullopt;
  }
  const Operand left = site.resize(UnaryOp::truncate, expression.left, half);
  const Operand right = site.resize(UnaryOp::truncate, expression.right, half);
  if (!is_division) return Expression{op, expression.width, left, right};
  return Expression{UnaryOp::zero_extend, wide, site.compute(op, left, right)};
}

}  // namespace

Replacement narrow(const Expression& expression, Site& site) {
  if (expression.applies(UnaryOp::truncate)) return narrow_truncated(expression, site);
  // The high word of what cannot be negative is 0, which the back end can then count on.
  if (expression.applies(UnaryOp::sign_extend) && site.width_of(expression.left) == Width::word &&
      site.available.range(expression.left).is_natural()) {
    return Expression{UnaryOp::zero_extend, expression.width, expression.left};
  }
  const BinaryOp* op = as<BinaryOp>(expression.op);
  if (op == nullptr || (is<Constant>(expression.left) && is<Constant>(expression.right))) {
    return std::nullopt;
  }
  const Family family = traits_of(*op).family;
  if (family != Family::product && family != Family::division && family != Family::comparison) {
    return std::nullopt;
  }
  return narrow_operands(*op, expression, site);
}

}  // namespace tacit::opt
