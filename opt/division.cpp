// Strength reduction of division and remainder by a constant.
//
// A shift rounds down, but C rounds toward zero, so a negative dividend is first raised by one less
// than the divisor:
//
//   y = x / 4    =>    t0 = x >> 15;  t1 = t0 & 3;  t2 = x + t1;  y = t2 >> 2
//
// Other divisors become a multiplication by the scaled reciprocal, as Granlund and Montgomery show:
//
//   y = unsigned x / 10    =>    y = (high word of x * 52429) >> 3
#include <bit>

#include "opt/multiplication.h"

namespace tacit::opt {

using namespace ir;
using enum BinaryOp;

namespace {

constexpr int word_bits = bits_in(Width::word);

// A remainder by the reciprocal must multiply back. Past this many clocks, DIV is quicker.
constexpr int multiply_back_limit = 20;

Operand sign_of(const Operand& x, Site& site) {
  return site.compute(shift_right, x, constant(bits_in(site.width_of(x)) - 1));
}

Expression by_power_of_two(BinaryOp op, const Operand& x, std::uint32_t divisor, Site& site) {
  const Width width = site.width_of(x);
  const Constant count = constant(std::countr_zero(divisor));
  const Constant mask = constant(divisor - 1, width);
  if (op == unsigned_divide) return {unsigned_shift_right, width, x, count};
  if (op == unsigned_remainder) return {bit_and, width, x, mask};
  const Operand sign = sign_of(x, site);
  if (op == divide && divisor == 2)
    return {shift_right, width, site.compute(subtract, x, sign), count};
  const Operand bias = site.compute(bit_and, sign, mask);
  const Operand raised = site.compute(add, x, bias);
  if (op == divide) return {shift_right, width, raised, count};
  return {subtract, width, site.compute(bit_and, raised, mask), bias};
}

struct Reciprocal {
  std::int64_t multiplier;  // 2 to the power 16 + shift, over the divisor, rounded up
  int shift;
};

// The first that is exact for every dividend up to `largest`.
Reciprocal reciprocal_of(std::int64_t divisor, std::int64_t largest) {
  for (int shift = 0;; ++shift) {
    const std::int64_t scale = std::int64_t{1} << (word_bits + shift);
    const std::int64_t multiplier = scale / divisor + 1;
    if ((multiplier * divisor - scale) * largest < scale) return {multiplier, shift};
  }
}

Operand high_product(BinaryOp op, const Operand& x, std::int64_t multiplier, Site& site) {
  const Operand product = site.compute(op, x, constant(multiplier));
  const Operand high = site.compute(unsigned_shift_right, product, constant(word_bits));
  return site.resize(UnaryOp::truncate, high, Width::word);
}

Replacement unsigned_quotient(const Operand& x, std::int64_t divisor, Site& site) {
  const Range range = site.facts.range(x);
  const auto [multiplier, shift] =
      reciprocal_of(divisor, range.is_natural() ? range.high : UINT16_MAX);
  if (multiplier > UINT16_MAX) return std::nullopt;  // making up the 17th bit would lose the gain
  return Expression{unsigned_shift_right, Width::word,
                    high_product(unsigned_wide_multiply, x, multiplier, site), constant(shift)};
}

Expression signed_quotient(const Operand& x, std::int64_t divisor, Site& site) {
  const auto [multiplier, shift] = reciprocal_of(divisor, -std::int64_t{INT16_MIN});
  Operand high = high_product(wide_multiply, x, multiplier, site);
  if (multiplier > INT16_MAX) high = site.compute(add, high, x);  // IMUL took it as negative
  const Operand rounded_down = site.compute(shift_right, high, constant(shift));
  return {subtract, Width::word, rounded_down, sign_of(x, site)};
}

}  // namespace

Replacement reduce_division(const Expression& expression, Site& site) {
  const BinaryOp* found = as<BinaryOp>(expression.op);
  if (found == nullptr || operation(*found).family != Family::division) return std::nullopt;
  const BinaryOp op = *found;
  const auto& [ignored, width, x, right] = expression;
  const bool is_signed = !operation(op).is_unsigned;
  const bool is_quotient = op == divide || op == unsigned_divide;
  if (is_constant(right, 0)) return std::nullopt;
  if (is_signed && site.facts.range(x).is_natural() && site.facts.range(right).is_natural()) {
    return Expression{is_quotient ? unsigned_divide : unsigned_remainder, width, x, right};
  }
  const Constant* known = as<Constant>(right);
  if (known == nullptr || (is_signed && known->value == any_value(width).low)) {
    return std::nullopt;
  }
  if (is_signed && known->value < 0) {
    const Constant positive = constant(-known->value, width);
    if (!is_quotient) return Expression{op, width, x, positive};
    return Expression{UnaryOp::negate, width, site.compute(op, x, positive)};
  }
  const std::uint32_t divisor = known->as_unsigned();
  const bool wants_speed = site.work.level != Level::size;
  if (std::has_single_bit(divisor) && (wants_speed || !is_signed || width == Width::dword)) {
    return by_power_of_two(op, x, divisor, site);
  }
  if (!wants_speed || width != Width::word) return std::nullopt;
  if (!is_quotient && multiplication_clocks(*known) > multiply_back_limit) return std::nullopt;
  const Replacement quotient =
      is_signed ? signed_quotient(x, divisor, site) : unsigned_quotient(x, divisor, site);
  if (!quotient || is_quotient) return quotient;
  return Expression{subtract, width, x, site.compute(multiply, site.compute(*quotient), right)};
}

}  // namespace tacit::opt
