// The operations of three-address code. A value is a pattern of 8, 16 or 32 bits, and it is the
// operation that says whether the pattern is signed. `evaluate` defines what each one computes,
// for the interpreter and for constant folding alike.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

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

constexpr bool is_conversion(UnaryOp op) { return op >= UnaryOp::truncate; }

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
  Family family;
  bool is_unsigned;
  std::optional<BinaryOp> mirrored;  // gives the same result with the operands exchanged
  std::optional<BinaryOp> negated;   // of a comparison
};

const OperatorTraits& traits_of(BinaryOp op);
std::optional<BinaryOp> find_operation(std::string_view spelling, bool is_unsigned);

inline bool is_comparison(BinaryOp op) { return op >= BinaryOp::equal; }
inline bool is_commutative(BinaryOp op) { return traits_of(op).mirrored == op; }
inline BinaryOp mirrored(BinaryOp op) { return *traits_of(op).mirrored; }
inline BinaryOp negated(BinaryOp comparison) { return *traits_of(comparison).negated; }
Width result_width(BinaryOp op, Width left);

Constant evaluate(UnaryOp op, Constant operand, Width result);
std::optional<Constant> evaluate(BinaryOp op, Constant left, Constant right);  // none for x / 0

}  // namespace tacit::ir
