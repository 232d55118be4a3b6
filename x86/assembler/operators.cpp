// The operators of MASM 5, on values that are already worked out.
#include <fmt/core.h>

#include "support/diagnostics.h"
#include "support/text.h"
#include "x86/assembler/values.h"

namespace tacit::x86::masm {
namespace {

using Kind = Quantity::Kind;

constexpr Quantity unknown{.is_known = false};

Quantity plain_number(std::uint64_t value) { return {.number = static_cast<std::int64_t>(value)}; }

Quantity term_of(const Value& value, Location where) {
  const Register* reg = as<Register>(value);
  if (reg == nullptr) return quantity_of(value, where);
  if (reg->part != Part::whole || !address_registers.contains(reg->reg)) {
    throw Mistake{where, fmt::format("{} cannot be part of an address", upper_case(name_of(*reg))),
                  "an address adds up BX or BP, SI or DI, and a number"};
  }
  return {.registers = {reg->reg}};
}

Quantity sum_of(Quantity left, const Quantity& right, Location where) {
  if ((left.section && right.section) || left.kind == Kind::paragraph ||
      right.kind == Kind::paragraph)
    throw Mistake{where, left.section && right.section ? "two addresses cannot be added"
                                                       : "nothing can be added to a segment"};
  const RegSet registers = left.registers | right.registers;
  if (!(left.registers & right.registers).empty() || (registers & base_registers).size() > 1 ||
      (registers & index_registers).size() > 1)
    throw Mistake{where, "these registers cannot be added",
                  "an address may have one of BX and BP, and one of SI and DI"};
  // OFFSET table[2] is a number, and the brackets only add.
  const bool stays_offset = left.kind == Kind::number && left.section && registers.empty();
  left.kind = (left.kind == Kind::place || right.kind == Kind::place) && !stays_offset
                  ? Kind::place
                  : Kind::number;
  left.number = plain_number(std::uint64_t(left.number) + std::uint64_t(right.number)).number;
  left.registers = registers;
  // The field of a structure has the last word.
  if (right.kind != Kind::type && right.type.kind != Type::Kind::none && !left.has_explicit_type)
    left.type = right.type;
  left.has_explicit_type = left.has_explicit_type || right.has_explicit_type;
  if (right.section) left.is_number_in_brackets = right.is_number_in_brackets;
  if (right.section) left.section = right.section;
  if (right.segment) left.segment = right.segment;
  return left;
}

Quantity difference_of(const Quantity& left, Quantity right, Location where) {
  if (!right.registers.empty())
    throw Mistake{where, "a register cannot be subtracted in an address"};
  if (!right.section) {
    right.number = plain_number(0 - std::uint64_t(right.number)).number;
    return sum_of(left, right, where);
  }
  if (left.section != right.section || left.kind == Kind::paragraph ||
      right.kind == Kind::paragraph)
    throw Mistake{where, "an address can be subtracted only from another in its segment"};
  Quantity distance = plain_number(std::uint64_t(left.number) - std::uint64_t(right.number));
  distance.registers = left.registers;
  distance.kind = left.registers.empty() ? Kind::number : left.kind;
  return distance;
}

// As words, -1 and 0FFFFh are the same.
bool are_equal(std::int64_t a, std::int64_t b) {
  const auto as_word = [](std::int64_t value) {
    return value < 0 && value >= -UINT16_MAX ? value & UINT16_MAX : value;
  };
  return as_word(a) == as_word(b);
}

std::uint64_t arithmetic(Operator op, std::int64_t a, std::int64_t b, Location where) {
  using enum Operator;
  const auto truth = [](bool holds) { return holds ? UINT64_MAX : 0; };
  const auto bits = static_cast<std::uint64_t>(a);
  if ((op == divide || op == mod) && b == 0) throw Mistake{where, "division by zero"};
  switch (op) {
    case multiply: return bits * std::uint64_t(b);
    case divide: return b == -1 ? 0 - bits : a / b;
    case mod: return b == -1 ? 0 : a % b;
    case shl: return std::uint64_t(b) < 64 ? bits << b : 0;
    case shr: return std::uint64_t(b) < 64 ? (a < 0 ? bits & UINT16_MAX : bits) >> b : 0;
    case and_: return a & b;
    case or_: return a | b;
    case xor_: return a ^ b;
    case eq: return truth(are_equal(a, b));
    case ne: return truth(!are_equal(a, b));
    case lt: return truth(a < b);
    case le: return truth(a <= b);
    case gt: return truth(a > b);
    default: return truth(a >= b);
  }
}

Quantity in_segment(const Value& segment, Quantity place, Location where) {
  place.kind = Kind::place;
  if (const Segment* named = as<Segment>(segment)) {
    place.segment = *named;
    return place;
  }
  const Quantity frame = quantity_of(segment, where);
  if (!frame.is_known) return unknown;
  if (frame.is_constant()) {
    place.far_segment = static_cast<std::uint16_t>(frame.number);
  } else if (frame.kind != Kind::paragraph) {
    throw Mistake{where, "a segment must stand before ':'"};
  }
  return place;
}

}  // namespace

Quantity quantity_of(const Value& value, Location where) {
  constexpr std::size_t longest_as_number = 8;
  if (const Quantity* quantity = as<Quantity>(value)) return *quantity;
  const Text* text = as<Text>(value);
  if (text == nullptr) throw Mistake{where, "a register cannot stand here"};
  if (text->bytes.size() > longest_as_number)
    throw Mistake{where, "this string is too long to be a number",
                  "define it with DB, and use its OFFSET"};
  std::uint64_t bits = 0;
  for (const char byte : text->bytes) bits = bits << 8 | std::uint8_t(byte);
  return plain_number(bits);
}

Quantity constant_of(const Value& value, Location where) {
  Quantity quantity = quantity_of(value, where);
  // TASM's users write [SIZE] for a constant.
  if (quantity.kind == Kind::place && !quantity.section) quantity.kind = Kind::number;
  if (!quantity.is_constant())
    throw Mistake{
        where, "this must be a constant",
        quantity.kind == Kind::place ? "a variable has no value until the program runs" : ""};
  return quantity;
}

Value apply(const Expression& operation, const Value& operand) {
  using enum Operator;
  const Location where = operation.operands.front().where;
  if (operation.op == type && is<Register>(operand))
    return plain_number(std::get<Register>(operand).part == Part::whole ? 2 : 1);
  Quantity value = operation.op == brackets ? term_of(operand, where) : quantity_of(operand, where);
  if (!value.is_known) return unknown;
  switch (operation.op) {
    case negate: return plain_number(0 - std::uint64_t(constant_of(value, where).number));
    case not_: return plain_number(~constant_of(value, where).number);
    case brackets:
      value.is_number_in_brackets = value.kind == Kind::number;
      if (value.kind != Kind::paragraph) value.kind = Kind::place;
      return value;
    case offset:
      return Quantity{
          .number = value.number, .section = value.section, .registers = value.registers};
    case seg:
      if (!value.section) throw Mistake{where, "SEG needs a variable or a label"};
      return Quantity{.kind = Kind::paragraph, .section = value.section};
    case type: return Quantity{Kind::type, value.type.bytes, {}, {}, value.type};
    case size: return plain_number(value.type.bytes * value.first_count);
    case length: return plain_number(value.first_count);
    case size_of: return plain_number(value.type.bytes * value.count);
    case length_of: return plain_number(value.count);
    case low: return plain_number(constant_of(value, where).number & 0xFF);
    case high: return plain_number(constant_of(value, where).number >> 8 & 0xFF);
    default: return value;  // SHORT changes nothing, since every jump is as short as it can be
  }
}

Value apply(const Expression& operation, const Value& left, const Value& right) {
  using enum Operator;
  const Location first = operation.operands.front().where;
  const Location second = operation.operands.back().where;
  if (operation.op == segment) {
    const Quantity place = term_of(right, second);
    return place.is_known ? in_segment(left, place, first) : unknown;
  }
  if (operation.op == ptr && is<Register>(right)) return right;
  const bool adds = operation.op == add || operation.op == subtract;
  const Quantity a = adds ? term_of(left, first) : quantity_of(left, first);
  Quantity b = adds ? term_of(right, second) : quantity_of(right, second);
  if (!a.is_known || !b.is_known) return unknown;
  if (adds)
    return operation.op == add ? sum_of(a, b, operation.where)
                               : difference_of(a, b, operation.where);
  if (operation.op != ptr)
    return plain_number(arithmetic(operation.op, constant_of(a, first).number,
                                   constant_of(b, second).number, second));
  if (a.kind != Kind::type)
    throw Mistake{first, "a type must stand before PTR", "such as BYTE, WORD, DWORD, NEAR or FAR"};
  if (!b.registers.empty()) b.kind = Kind::place;
  b.type = a.type;
  b.has_explicit_type = true;
  return b;
}

}  // namespace tacit::x86::masm
