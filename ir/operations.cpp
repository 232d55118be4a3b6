#include "ir/operations.h"

namespace tacit::ir {
namespace {

using enum BinaryOp;

// With both operands read as the operation's sign says, 64-bit arithmetic serves every width.
std::int64_t compute(BinaryOp op, std::int64_t a, std::int64_t b) {
  switch (op) {
    case add: return a + b;
    case subtract: return a - b;
    case multiply:
    case wide_multiply:
    case unsigned_wide_multiply: return a * b;
    case divide:
    case unsigned_divide: return a / b;
    case remainder:
    case unsigned_remainder: return a % b;
    case bit_and: return a & b;
    case bit_or: return a | b;
    case bit_xor: return a ^ b;
    case shift_left: return a << b;
    case shift_right:
    case unsigned_shift_right: return a >> b;
    case equal: return a == b;
    case not_equal: return a != b;
    case less:
    case below: return a < b;
    case less_equal:
    case below_equal: return a <= b;
    case greater:
    case above: return a > b;
    case greater_equal:
    case above_equal: break;
  }
  return a >= b;
}

}  // namespace

std::string_view type_name(Width width) {
  return width == Width::byte ? "char" : width == Width::word ? "int" : "long";
}

// Where the sign makes no difference there is one operation, which serves for both.
std::optional<BinaryOp> find_operation(std::string_view spelling, bool is_unsigned) {
  std::optional<BinaryOp> found;
  for (int i = 0;; ++i) {
    const OperatorTraits& row = traits_of(static_cast<BinaryOp>(i));
    if (row.spelling.empty()) return found;
    if (!spelling.starts_with(row.spelling.front()) || row.spelling != spelling ||
        row.family == Family::widening)
      continue;
    if (!found || row.is_unsigned == is_unsigned) found = static_cast<BinaryOp>(i);
  }
}

Constant evaluate(UnaryOp op, Constant operand, Width result) {
  switch (op) {
    case UnaryOp::negate: return constant(-std::int64_t{operand.value}, result);
    case UnaryOp::complement: return constant(~operand.value, result);
    case UnaryOp::zero_extend: return constant(operand.as_unsigned(), result);
    case UnaryOp::truncate:
    case UnaryOp::sign_extend: break;
  }
  return constant(operand.value, result);
}

std::optional<Constant> evaluate(BinaryOp op, Constant left, Constant right) {
  const OperatorTraits traits = traits_of(op);
  const auto read = [&](Constant operand) -> std::int64_t {
    if (traits.is_unsigned) return operand.as_unsigned();
    return operand.value;
  };
  std::int64_t b = read(right);
  if (traits.family == Family::division && b == 0) return std::nullopt;
  if (traits.family == Family::shift) b &= bits_in(left.width) - 1;
  return constant(compute(op, read(left), b), result_width(op, left.width));
}

}  // namespace tacit::ir
