// The operations of three-address code. A value is a pattern of 8, 16 or 32 bits, and it is the
// operation that says whether the pattern is signed. `evaluate` defines what each one computes,
// for the interpreter and for constant folding alike.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "support/containers/enum_table.h"

namespace tacit::ir {

enum class Width : std::uint8_t { byte = 1, word = 2, dword = 4 };

constexpr int bytes_in(Width width) { return static_cast<int>(width); }
constexpr int bits_in(Width width) { return 8 * bytes_in(width); }
std::string_view type_name(Width width);  // char, int or long

struct Constant {
  std::int32_t value;  // sign-extended from the width
  Width width;

  std::uint32_t as_unsigned() const {
    return static_cast<std::uint32_t>(value) & (UINT32_MAX >> (32 - bits_in(width)));
  }
  bool operator==(const Constant&) const = default;
};

// Keeps the low bits of `value`.
constexpr Constant constant(std::int64_t value, Width width = Width::word) {
  const int spare_bits = 64 - bits_in(width);
  return {static_cast<std::int32_t>((value << spare_bits) >> spare_bits), width};
}

enum class UnaryOp : std::uint8_t { negate, complement, truncate, sign_extend, zero_extend };

constexpr bool is_conversion(UnaryOp op) {
  switch (op) {
    case UnaryOp::negate:
    case UnaryOp::complement: return false;
    case UnaryOp::truncate:
    case UnaryOp::sign_extend:
    case UnaryOp::zero_extend: break;
  }
  return true;
}

enum class BinaryOp : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  remainder,
  unsigned_divide,
  unsigned_remainder,
  bit_and,
  bit_or,
  bit_xor,
  shift_left,
  shift_right,
  unsigned_shift_right,
  wide_multiply,
  unsigned_wide_multiply,
  equal,
  not_equal,
  less,
  less_equal,
  greater,
  greater_equal,
  below,
  below_equal,
  above,
  above_equal,
};

// Which widths an operation takes and gives.
enum class Family : std::uint8_t {
  bytewise,    // any one width; low bits of the result depend on low bits of the operands alone
  product,     // int or long
  division,    // int or long; faults when the right operand is zero
  shift,       // int or long, by an int that is taken modulo the width
  widening,    // two ints give a long
  comparison,  // any one width gives the int 0 or 1
};

struct OperatorTraits {
  std::string_view spelling;
  Family family{};
  bool is_unsigned = false;
  std::optional<BinaryOp> mirrored;  // gives the same result with the operands exchanged
  std::optional<BinaryOp> negated;   // of a comparison
  bool is_bitwise = false;
};

// With no default, a new operator does not compile until it has its row.
constexpr OperatorTraits row_for(BinaryOp op) {
  using enum BinaryOp;
  using enum Family;
  switch (op) {
    case add: return {"+", bytewise, false, add};
    case subtract: return {"-", bytewise};
    case multiply: return {"*", product, false, multiply};
    case divide: return {"/", division};
    case remainder: return {"%", division};
    case unsigned_divide: return {"/", division, true};
    case unsigned_remainder: return {"%", division, true};
    case bit_and: return {"&", bytewise, false, bit_and, {}, true};
    case bit_or: return {"|", bytewise, false, bit_or, {}, true};
    case bit_xor: return {"^", bytewise, false, bit_xor, {}, true};
    case shift_left: return {"<<", shift};
    case shift_right: return {">>", shift};
    case unsigned_shift_right: return {">>", shift, true};
    case wide_multiply: return {"*", widening, false, wide_multiply};
    case unsigned_wide_multiply: return {"*", widening, true, unsigned_wide_multiply};
    case equal: return {"==", comparison, false, equal, not_equal};
    case not_equal: return {"!=", comparison, false, not_equal, equal};
    case less: return {"<", comparison, false, greater, greater_equal};
    case less_equal: return {"<=", comparison, false, greater_equal, greater};
    case greater: return {">", comparison, false, less, less_equal};
    case greater_equal: return {">=", comparison, false, less_equal, less};
    case below: return {"<", comparison, true, above, above_equal};
    case below_equal: return {"<=", comparison, true, above_equal, above};
    case above: return {">", comparison, true, below, below_equal};
    case above_equal: return {">=", comparison, true, below_equal, below};
  }
  return {};
}

constexpr const OperatorTraits& traits_of(BinaryOp op) {
  return table_of<BinaryOp, OperatorTraits, row_for>[index_of(op)];
}
std::optional<BinaryOp> find_operation(std::string_view spelling, bool is_unsigned);

inline bool is_comparison(BinaryOp op) { return traits_of(op).family == Family::comparison; }
inline bool is_commutative(BinaryOp op) { return traits_of(op).mirrored == op; }
inline BinaryOp mirrored(BinaryOp op) { return *traits_of(op).mirrored; }
inline BinaryOp negated(BinaryOp comparison) { return *traits_of(comparison).negated; }
inline Width result_width(BinaryOp op, Width left) {
  if (is_comparison(op)) return Width::word;
  return traits_of(op).family == Family::widening ? Width::dword : left;
}

Constant evaluate(UnaryOp op, Constant operand, Width result);
std::optional<Constant> evaluate(BinaryOp op, Constant left, Constant right);  // none for x / 0

}  // namespace tacit::ir
