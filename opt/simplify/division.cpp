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
//
// In a loop even that product is done by shifts and additions, in half the clocks of a MUL.
// Horner's rule goes up from the lowest bit of the multiplier, and dropping the bits that have been
// passed loses nothing:
//
//   y = (x * 13) >> 6    =>    t0 = (x >> 2) + x;  t1 = (t0 >> 1) + x;  y = t1 >> 3
#include <bit>

#include "opt/simplify/multiplication.h"

namespace tacit::opt {

using namespace ir;
using enum BinaryOp;

namespace {

constexpr int word_bits = bits_in(Width::word);

// A remainder by the reciprocal must multiply back. Past this many clocks, DIV is quicker.
constexpr int multiply_back_limit = 20;
constexpr std::int64_t largest_magnitude = -std::int64_t{INT16_MIN};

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
Reciprocal reciprocal_of(std::int64_t divisor, std::int64_t largest, int least_shift = 0) {
  for (int shift = least_shift;; ++shift) {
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

// The sums stay below twice the dividend, so that must not be above 32768.
Expression quotient_by_shifts(const Operand& x, std::int64_t divisor, std::int64_t largest,
                              Site& site) {
  const auto [multiplier, shift] = reciprocal_of(divisor, largest, -word_bits + 1);
  const auto shifted = [&](const Operand& value, int count) {
    return count >= word_bits
               ? just(constant(0))
               : Expression{unsigned_shift_right, Width::word, value, constant(count)};
  };
  Operand sum = x;
  int position = std::countr_zero(std::uint64_t(multiplier));
  for (int next = position + 1; multiplier >> next != 0; ++next) {
    if ((multiplier >> next & 1) == 0) continue;
    sum = site.compute(add, site.compute(shifted(sum, next - std::exchange(position, next))), x);
  }
  return shifted(sum, word_bits + shift - position);
}

// The sign is all zeroes or all ones.
Expression negated_if(const Operand& sign, const Operand& x, Site& site) {
  return {subtract, site.width_of(x), site.compute(bit_xor, x, sign), sign};
}

Replacement quick_quotient(bool is_signed, const Operand& x, std::int64_t divisor, Site& site) {
  if (is_signed) {
    const Operand sign = sign_of(x, site);
    const Operand magnitude = site.compute(negated_if(sign, x, site));
    return negated_if(
        sign, site.compute(quotient_by_shifts(magnitude, divisor, largest_magnitude, site)), site);
  }
  const Range range = site.available.range(x);
  if (range.is_natural()) return quotient_by_shifts(x, divisor, range.high, site);
  if (divisor % 2 != 0) return std::nullopt;
  return quotient_by_shifts(site.compute(unsigned_shift_right, x, constant(1)), divisor / 2,
                            INT16_MAX, site);
}

// DIV is quicker than IDIV, and can divide a long by a word.
Replacement without_signs(bool is_quotient, const Operand& x, const Operand& divisor, Site& site) {
  const Range range = site.available.range(divisor);
  const std::optional<Expression> made = site.definition(divisor);
  const bool is_word = site.width_of(x) == Width::word || is<Constant>(divisor) ||
                       (made && made->applies(UnaryOp::zero_extend));
  if (!is_word || !range.is_within({0, UINT16_MAX})) return std::nullopt;
  const Operand sign = sign_of(x, site);
  const Operand magnitude = site.compute(negated_if(sign, x, site));
  return negated_if(
      sign, site.compute(is_quotient ? unsigned_divide : unsigned_remainder, magnitude, divisor),
      site);
}

// What is less than twice the divisor needs it taken away once at most.
Replacement remainder_by_subtraction(const Operand& x, Constant divisor, Site& site) {
  if (!site.available.range(x).is_within({0, 2 * std::int64_t{divisor.value} - 1}))
    return std::nullopt;
  const Operand less = site.compute(subtract, x, divisor);
  return Expression{add, divisor.width, less, site.compute(bit_and, sign_of(less, site), divisor)};
}

Replacement unsigned_quotient(const Operand& x, std::int64_t divisor, Site& site) {
  const Range range = site.available.range(x);
  const auto [multiplier, shift] =
      reciprocal_of(divisor, range.is_natural() ? range.high : UINT16_MAX);
  if (multiplier > UINT16_MAX) return std::nullopt;  // making up the 17th bit would lose the gain
  return Expression{unsigned_shift_right, Width::word,
                    high_product(unsigned_wide_multiply, x, multiplier, site), constant(shift)};
}

Expression signed_quotient(const Operand& x, std::int64_t divisor, Site& site) {
  const auto [multiplier, shift] = reciprocal_of(divisor, largest_magnitude);
  Operand high = high_product(wide_multiply, x, multiplier, site);
  if (multiplier > INT16_MAX) high = site.compute(add, high, x);  // IMUL took it as negative
  const Operand rounded_down = site.compute(shift_right, high, constant(shift));
  return {subtract, Width::word, rounded_down, sign_of(x, site)};
}

Replacement by_other_constant(BinaryOp op, const Operand& x, Constant known, Site& site) {
  const bool is_signed = !traits_of(op).is_unsigned;
  const bool is_quotient = op == divide || op == unsigned_divide;
  if (site.is_repeated && !is_quotient) {
    if (const Replacement brief = remainder_by_subtraction(x, known, site)) return brief;
  }
  if (known.width != Width::word) return std::nullopt;
  const std::uint32_t divisor = known.as_unsigned();
  Replacement quotient =
      site.is_repeated ? quick_quotient(is_signed, x, divisor, site) : std::nullopt;
  if (!quotient && (is_quotient || multiplication_clocks(known) <= multiply_back_limit)) {
    quotient = is_signed ? signed_quotient(x, divisor, site) : unsigned_quotient(x, divisor, site);
  }
  if (!quotient || is_quotient) return quotient;
  return Expression{subtract, Width::word, x,
                    site.compute(multiply, site.compute(*quotient), known)};
}

}  // namespace

Replacement reduce_division(const Expression& expression, Site& site) {
  const BinaryOp* found = as<BinaryOp>(expression.op);
  if (found == nullptr || traits_of(*found).family != Family::division) return std::nullopt;
  const BinaryOp op = *found;
  const auto& [ignored, width, x, right] = expression;
  const bool is_signed = !traits_of(op).is_unsigned;
  const bool is_quotient = op == divide || op == unsigned_divide;
  if (is_constant(right, 0)) return std::nullopt;
  if (is_signed && site.available.range(x).is_natural() &&
      site.available.range(right).is_natural()) {
    return Expression{is_quotient ? unsigned_divide : unsigned_remainder, width, x, right};
  }
  const Constant* known = as<Constant>(right);
  const bool is_shift = known != nullptr && std::has_single_bit(known->as_unsigned());
  if (site.context.keeps_arithmetic_whole && (is_signed || !is_shift)) return std::nullopt;
  if (is_signed && site.is_repeated && (known == nullptr || (width == Width::dword && !is_shift))) {
    return without_signs(is_quotient, x, right, site);
  }
  if (known == nullptr || (is_signed && known->value == any_value(width).low)) return std::nullopt;
  if (is_signed && known->value < 0) {
    const Constant positive = constant(-known->value, width);
    if (!is_quotient) return Expression{op, width, x, positive};
    return Expression{UnaryOp::negate, width, site.compute(op, x, positive)};
  }
  const bool wants_speed = !site.context.tuning.favours_size;
  if (is_shift && (wants_speed || !is_signed || width == Width::dword)) {
    return by_power_of_two(op, x, known->as_unsigned(), site);
  }
  return wants_speed ? by_other_constant(op, x, *known, site) : std::nullopt;
}

}  // namespace tacit::opt
