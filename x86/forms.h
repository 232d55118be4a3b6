// The instruction set as one table. A form is a mnemonic with operands of certain kinds, its opcode
// and its clocks. Encoding, decoding, sizes and timing all read it.
#pragma once

#include <array>
#include <span>

#include "x86/instruction.h"

namespace tacit::x86 {

// What an operand may be, and where in the instruction it is encoded.
enum class Slot : std::uint8_t {
  none,
  // Implied by the opcode.
  al,
  ax,
  cl,
  dx,
  one,
  // In the low bits of the opcode.
  opcode_reg8,
  opcode_reg16,
  opcode_segment,
  // In the middle field of the ModR/M byte.
  reg8,
  reg16,
  segment,
  // In its other two fields.
  rm8,
  rm16,
  memory,
  memory32,
  // After the opcode and the ModR/M byte.
  imm8,
  imm16,
  signed_imm8,
  direct8,
  direct16,
  rel8,
  rel16,
  far_address,
};

enum class Field : std::uint8_t { implied, opcode, middle, mod_rm, after };

struct SlotTraits {
  Field field = Field::implied;
  std::uint8_t bytes = 0;  // after the ModR/M byte
  Size size = Size::word;
};

constexpr SlotTraits traits_of(Slot slot) {
  using enum Slot;
  switch (slot) {
    case none:
    case ax:
    case dx:
    case one: return {};
    case al:
    case cl: return {Field::implied, 0, Size::byte};
    case opcode_reg8: return {Field::opcode, 0, Size::byte};
    case opcode_reg16:
    case opcode_segment: return {Field::opcode};
    case reg8: return {Field::middle, 0, Size::byte};
    case reg16:
    case segment: return {Field::middle};
    case rm8: return {Field::mod_rm, 0, Size::byte};
    case rm16:
    case memory: return {Field::mod_rm};
    case memory32: return {Field::mod_rm, 0, Size::dword};
    case imm8:
    case rel8: return {Field::after, 1, Size::byte};
    case signed_imm8: return {Field::after, 1};
    case direct8: return {Field::after, 2, Size::byte};
    case imm16:
    case direct16:
    case rel16: return {Field::after, 2};
    case far_address: return {Field::after, 4};
  }
  return {};
}

struct Clocks {
  std::uint8_t plain = 0;
  std::uint8_t in_memory = 0;  // plus the time to work out the address
  // For a jump that is taken, more in all; for each bit that is shifted; or for each repeat.
  std::uint8_t each = 0;
};

struct Form {
  Mnemonic mnemonic{};
  Slot first = Slot::none;
  Slot second = Slot::none;
  std::uint8_t opcode = 0;
  Clocks clocks;
  std::optional<std::uint8_t> extension;  // in the middle field, where no register is
  bool is_unknown_to_masm = false;        // which takes the longer form instead
  // These follow from the slots.
  bool has_mod_rm = false;
  std::uint8_t least_bytes = 0;  // without prefixes and a displacement
};

// What the fields of a ModR/M byte add up. With no displacement, BP alone stands for a direct
// address.
constexpr auto addressing_modes = std::to_array<RegSet>({{Reg::bx, Reg::si},
                                                         {Reg::bx, Reg::di},
                                                         {Reg::bp, Reg::si},
                                                         {Reg::bp, Reg::di},
                                                         {Reg::si},
                                                         {Reg::di},
                                                         {Reg::bp},
                                                         {Reg::bx}});
constexpr std::uint8_t direct_mode = 6;

constexpr std::uint8_t prefix_byte(Segment segment) { return 0x26 | index_of(segment) << 3; }
constexpr std::uint8_t prefix_byte(Prefix prefix) {
  return prefix == Prefix::rep ? 0xF3 : prefix == Prefix::repne ? 0xF2 : 0xF0;
}

constexpr bool fits_in_signed_byte(std::int32_t value) {
  return static_cast<std::int16_t>(value) == static_cast<std::int8_t>(value);
}

// 0, 1 or 2, for an address in a ModR/M byte.
inline int displacement_bytes(const Memory& memory) {
  if (memory.registers.empty() || memory.symbol != SymbolId::none ||
      !fits_in_signed_byte(memory.displacement))
    return 2;
  return static_cast<std::int16_t>(memory.displacement) != 0 || memory.registers == RegSet{Reg::bp}
             ? 1
             : 0;
}

std::span<const Form> all_forms();

// The shortest form, and among equals the one that NASM takes. Null if the 8086 has none.
const Form* form_of(const Instruction& instruction);
// Null for an opcode that Intel does not document, or that is for a coprocessor. `middle` is that
// field of the next byte.
const Form* form_with(std::uint8_t opcode, unsigned middle);

}  // namespace tacit::x86
