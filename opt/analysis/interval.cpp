#include "opt/analysis/interval.h"

#include <algorithm>
#include <bit>

namespace tacit::opt {

using namespace ir;
using enum BinaryOp;

namespace {

// A result that may wrap can be anything.
Range fitted(Range exact, Width width) {
  return exact.is_within(any_value(width)) ? exact : any_value(width);
}

Range as_unsigned(Range range, Width width) {
  const std::int64_t patterns = any_pattern(width).high + 1;
  if (range.high < 0) return {range.low + patterns, range.high + patterns};
  return range.is_natural() ? range : any_pattern(width);
}

Range product(Range a, Range b) {
  const auto [low, high] =
      std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {low, high};
}

Range verdict(bool always, bool never) { return {always ? 1 : 0, never ? 0 : 1}; }

Range compared(BinaryOp op, Range a, Range b) {
  const bool are_same = a.low == a.high && a == b;
  const bool are_apart = a.high < b.low || b.high < a.low;
  switch (op) {
    case equal: return verdict(are_same, are_apart);
    case not_equal: return verdict(are_apart, are_same);
    case less:
    case below: return verdict(a.high < b.low, a.low >= b.high);
    case less_equal:
    case below_equal: return verdict(a.high <= b.low, a.low > b.high);
    default: return compared(mirrored(op), b, a);
  }
}

// With the operands read as the operation's sign says, and before any wrapping.
std::optional<Range> exact_range(BinaryOp op, Range a, Range b, Width width) {
  const bool is_known_shift = b.low == b.high && b.is_within({0, bits_in(width) - 1});
  switch (op) {
    case add: return Range{a.low + b.low, a.high + b.high};
    case subtract: return Range{a.low - b.high, a.high - b.low};
    case multiply:
    case wide_multiply:
    case unsigned_wide_multiply: return product(a, b);
    case divide:
    case unsigned_divide:
      if (b.low <= 0) return std::nullopt;
      return Range{std::min(a.low / b.low, a.low / b.high),
                   std::max(a.high / b.low, a.high / b.high)};
    case remainder:
    case unsigned_remainder: {
      const std::int64_t most = std::max({b.high, -b.low, std::int64_t{1}}) - 1;
      return Range{std::clamp<std::int64_t>(a.low, -most, 0),
                   std::clamp<std::int64_t>(a.high, 0, most)};
    }
    case bit_and:
      if (a.is_natural() && b.is_natural()) return Range{0, std::min(a.high, b.high)};
      if (a.is_natural() || b.is_natural()) return Range{0, a.is_natural() ? a.high : b.high};
      return std::nullopt;
    case bit_or:
    case bit_xor:
      if (!a.is_natural() || !b.is_natural()) return std::nullopt;
      return Range{0, std::int64_t(std::bit_ceil(std::uint64_t(a.high | b.high) + 1) - 1)};
    case shift_left:
      if (!is_known_shift) return std::nullopt;
      return Range{a.low << b.low, a.high << b.low};
    case shift_right:
    case unsigned_shift_right:
      if (is_known_shift) return Range{a.low >> b.low, a.high >> b.low};
      return Range{std::min<std::int64_t>(a.low, 0), std::max<std::int64_t>(a.high, 0)};
    default: return compared(op, a, b);
  }
}

}  // namespace

Range range_of(UnaryOp op, Range operand, Width from, Width to) {
  switch (op) {
    case UnaryOp::negate: return fitted({-operand.high, -operand.low}, to);
    case UnaryOp::complement: return {~operand.high, ~operand.low};
    case UnaryOp::zero_extend: return as_unsigned(operand, from);
    default: return fitted(operand, to);
  }
}

Range range_of(BinaryOp op, Range left, Range right, Width operands) {
  if (traits_of(op).is_unsigned) {
    left = as_unsigned(left, operands);
    right = as_unsigned(right, operands);
  }
  const Width width = result_width(op, operands);
  return fitted(exact_range(op, left, right, operands).value_or(any_value(width)), width);
}

Range narrowed(Range left, BinaryOp comparison, Range right) {
  Range bound = left;
  switch (comparison) {
    case equal: bound = right; break;
    case not_equal:
      if (right == Range{left.low, left.low}) ++bound.low;
      if (right == Range{left.high, left.high}) --bound.high;
      break;
    case less: bound.high = right.high - 1; break;
    case less_equal: bound.high = right.high; break;
    case greater: bound.low = right.low + 1; break;
    case greater_equal: bound.low = right.low; break;
    case below:
    case below_equal:
      if (right.is_natural()) bound = {0, right.high - (comparison == below ? 1 : 0)};
      break;
    default: break;
  }
  const Range common{std::max(left.low, bound.low), std::min(left.high, bound.high)};
  return common.low <= common.high ? common : left;  // else the branch is never taken
}

}  // namespace tacit::opt
