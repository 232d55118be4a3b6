// Strength reduction of multiplication. MUL takes about 126 clocks, an addition 3 and a shift by
// one 2. The factor is written with the digits 1, 0 and -1 so that as few as possible are not zero,
// and Horner's rule does the rest.
//
//   y = x * 14    =>    t0 = x << 3;  t1 = t0 - x;  y = t1 << 1
#include "opt/simplify/multiplication.h"

#include <bit>

namespace tacit::opt {

using namespace ir;

namespace {

constexpr int slowest_wide_product = 100;  // in clocks; beyond that, one MUL does as well

struct Digit {
  int position;
  bool is_negative;
};

// From the least significant up. Digits beyond the width would only wrap away.
std::vector<Digit> signed_digits(Constant factor) {
  std::vector<Digit> digits;
  std::uint64_t rest = factor.as_unsigned();
  for (int position = 0; rest != 0 && position < bits_in(factor.width); ++position, rest /= 2) {
    if (rest % 2 == 0) continue;
    const bool is_negative = rest % 4 == 3 && rest != 3;  // 2 + 1 needs less shifting than 4 - 1
    digits.push_back({position, is_negative});
    if (is_negative) ++rest;
  }
  return digits;
}

bool is_worthwhile(Constant factor, const Tuning& tuning) {
  const std::size_t digits = signed_digits(factor).size();
  if (tuning.favours_size)
    return digits == 1 || (digits == 2 && std::abs(std::int64_t{factor.value}) < 16);
  constexpr std::size_t most_long_digits = 6;  // each takes about a dozen bytes
  return factor.width == Width::word || digits <= most_long_digits;
}

Expression by_shifts(const Operand& x, Constant factor, Site& site) {
  const Width width = factor.width;
  const std::vector<Digit> digits = signed_digits(factor);
  Expression product =
      digits.back().is_negative ? Expression{UnaryOp::negate, width, x} : just(x, width);
  for (std::size_t i = digits.size() - 1; i-- > 0;) {
    const Constant gap = constant(digits[i + 1].position - digits[i].position);
    const Operand shifted = site.compute(BinaryOp::shift_left, site.compute(product), gap);
    product = {digits[i].is_negative ? BinaryOp::subtract : BinaryOp::add, width, shifted, x};
  }
  if (digits.front().position == 0) return product;
  return Expression{BinaryOp::shift_left, width, site.compute(product),
                    constant(digits.front().position)};
}

}  // namespace

int multiplication_clocks(Constant factor) {
  const std::vector<Digit> digits = signed_digits(factor);
  if (digits.empty()) return 0;
  return (2 * digits.back().position + 3 * static_cast<int>(digits.size())) *
         bytes_in(factor.width) / 2;
}

std::size_t size_when_reduced(const Operation& operation) {
  const Binary* binary = as<Binary>(operation);
  const Constant* factor = binary != nullptr ? as<Constant>(binary->right) : nullptr;
  return factor != nullptr && binary->op == BinaryOp::multiply
             ? 1 + multiplication_clocks(*factor) / 2
             : 1;
}

Replacement reduce_multiplication(const Expression& expression, Site& site) {
  const Constant* factor = as<Constant>(expression.right);
  if (factor == nullptr || factor->value == 0) return std::nullopt;
  if (site.context.keeps_arithmetic_whole && !std::has_single_bit(factor->as_unsigned()))
    return std::nullopt;
  const bool is_signed = expression.applies(BinaryOp::wide_multiply);
  if ((is_signed || expression.applies(BinaryOp::unsigned_wide_multiply)) &&
      site.context.tuning.favours_speed) {
    const UnaryOp extension = is_signed ? UnaryOp::sign_extend : UnaryOp::zero_extend;
    const Constant wide = evaluate(extension, *factor, Width::dword);
    if (multiplication_clocks(wide) > slowest_wide_product) return std::nullopt;
    return by_shifts(site.resize(extension, expression.left, Width::dword), wide, site);
  }
  if (!expression.applies(BinaryOp::multiply) || !is_worthwhile(*factor, site.context.tuning))
    return std::nullopt;
  return by_shifts(expression.left, *factor, site);
}

}  // namespace tacit::opt
