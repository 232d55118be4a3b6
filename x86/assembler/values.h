// What an expression comes to. In MASM a name has a type, and stands for the memory that it labels.
#pragma once

#include "x86/assembler/statements.h"
#include "x86/object/object.h"

namespace tacit::x86::masm {

struct Type {
  enum class Kind : std::uint8_t { none, data, near, far };
  Kind kind = Kind::none;
  std::uint32_t bytes = 0;  // of data

  bool is_code() const { return kind == Kind::near || kind == Kind::far; }
  bool operator==(const Type&) const = default;
};

struct Quantity {
  enum class Kind : std::uint8_t {
    number,     // with a section, an OFFSET
    paragraph,  // the segment of the section
    place,      // a variable, a label or anything in brackets
    type,       // BYTE, FAR or a structure's name; as a number, its size
  };
  Kind kind = Kind::number;
  std::int64_t number = 0;
  std::optional<SectionId> section;  // that the number is an offset in
  RegSet registers;
  Type type;
  std::optional<Segment> segment;            // as in ES:[DI]
  std::optional<std::uint16_t> far_segment;  // as in 0FFFFh:0
  std::uint32_t first_count = 1;  // for LENGTH: that of the DUP that a variable starts with
  std::uint32_t count = 1;        // for LENGTHOF: all its elements
  bool has_explicit_type = false;
  bool is_number_in_brackets = false;  // which to MASM is still a number
  bool is_known = true;                // or else it rests on a name that is defined further on

  bool is_constant() const {
    return (kind == Kind::number || kind == Kind::type) && !section && registers.empty();
  }
  bool operator==(const Quantity&) const = default;
};

struct Text {
  std::string bytes;
  bool operator==(const Text&) const = default;
};

using Value = std::variant<Quantity, Register, Segment, Text>;

// operators.cpp. Each of these throws a Mistake at `where` if the value does not suit.
Quantity quantity_of(const Value& value, Location where);
Quantity constant_of(const Value& value, Location where);
Value apply(const Expression& operation, const Value& operand);
Value apply(const Expression& operation, const Value& left, const Value& right);

// literals.cpp
std::int64_t number_in(const Expression& literal, int radix);
Text text_in(const Expression& literal);
// The bytes of a real number such as 1.5, or none if the literal is not one.
std::optional<std::string> real_number_in(const Expression& literal, bool is_negative,
                                          std::uint32_t bytes);

}  // namespace tacit::x86::masm
