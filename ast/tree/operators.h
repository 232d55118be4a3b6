#pragma once

#include <string_view>

namespace tacit::ast {

enum class UnaryOp { plus, negate, complement, logical_not, address_of, dereference };

enum class BinaryOp {
  add,
  subtract,
  multiply,
  divide,
  remainder,
  bit_and,
  bit_or,
  bit_xor,
  shift_left,
  shift_right,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  logical_and,
  logical_or,
  comma,
};

constexpr bool is_shift(BinaryOp op) {
  return op == BinaryOp::shift_left || op == BinaryOp::shift_right;
}
constexpr bool is_comparison(BinaryOp op) {
  return op >= BinaryOp::equal && op <= BinaryOp::greater_equal;
}
constexpr bool is_logical(BinaryOp op) {
  return op == BinaryOp::logical_and || op == BinaryOp::logical_or;
}

std::string_view spelling(UnaryOp op);
std::string_view spelling(BinaryOp op);

}  // namespace tacit::ast
