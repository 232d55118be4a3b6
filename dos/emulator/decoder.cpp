// The opcode map, with Intel's clocks. Those of the instructions that the compiler uses come from
// its own table, so that what it chooses by is what is counted.
#include "dos/emulator/decoder.h"

#include <array>

#include "x86/timing.h"

namespace tacit::dos {
namespace {

namespace timing = x86::timing;
using x86::Reg;

constexpr int prefix_clocks = 2;

constexpr unsigned compare_variant = 7;

// An opcode whose time does not depend on its operands.
struct Fixed {
  std::uint8_t first;
  std::uint8_t last;
  int clocks;
  int if_taken = 0;
  int each_repeat = 0;
};

constexpr auto fixed_opcodes = std::to_array<Fixed>({
    {0x06, 0x06, 10},  // PUSH and POP of segment registers
    {0x07, 0x07, 8},
    {0x0E, 0x0E, 10},
    {0x16, 0x16, 10},
    {0x17, 0x17, 8},
    {0x1E, 0x1E, 10},
    {0x1F, 0x1F, 8},
    {0x27, 0x27, 4},  // DAA, DAS, AAA, AAS
    {0x2F, 0x2F, 4},
    {0x37, 0x37, 4},
    {0x3F, 0x3F, 4},
    {0x40, 0x4F, timing::increment_word_register},
    {0x50, 0x57, timing::push.in_register},
    {0x58, 0x5F, timing::pop.in_register},
    {0x70, 0x7F, timing::branch_not_taken, timing::branch_taken},
    {0x90, 0x97, timing::exchange_accumulator},
    {0x98, 0x98, timing::byte_to_word},
    {0x99, 0x99, timing::word_to_doubleword},
    {0x9A, 0x9A, 28},  // far CALL
    {0x9B, 0x9B, 3},   // WAIT
    {0x9C, 0x9C, 10},  // PUSHF
    {0x9D, 0x9D, 8},   // POPF
    {0x9E, 0x9F, 4},   // SAHF, LAHF
    {0xA0, 0xA3, timing::move_accumulator},
    {0xA4, 0xA5, 18, 0, 17},  // MOVS
    {0xA6, 0xA7, 22, 0, 22},  // CMPS
    {0xA8, 0xA9, timing::test_accumulator},
    {0xAA, 0xAB, 11, 0, 10},  // STOS
    {0xAC, 0xAD, 12, 0, 13},  // LODS
    {0xAE, 0xAF, 15, 0, 15},  // SCAS
    {0xB0, 0xBF, timing::move.immediate},
    {0xC2, 0xC2, 12},  // RET n
    {0xC3, 0xC3, timing::near_return},
    {0xCA, 0xCA, 17},  // RETF n
    {0xCB, 0xCB, 18},  // RETF
    {0xCC, 0xCC, 52},  // INT 3
    {0xCD, 0xCD, timing::interrupt},
    {0xCE, 0xCE, 4},      // INTO
    {0xCF, 0xCF, 24},     // IRET
    {0xD4, 0xD4, 83},     // AAM
    {0xD5, 0xD5, 60},     // AAD
    {0xD7, 0xD7, 11},     // XLAT
    {0xE0, 0xE0, 5, 19},  // LOOPNE
    {0xE1, 0xE1, 6, 18},  // LOOPE
    {0xE2, 0xE2, 5, 17},  // LOOP
    {0xE3, 0xE3, 6, 18},  // JCXZ
    {0xE8, 0xE8, timing::call},
    {0xE9, 0xEB, timing::jump},
    {0xF5, 0xF5, timing::change_flag},
    {0xF8, 0xFD, timing::change_flag},
});

constexpr auto by_opcode = [] {
  std::array<Fixed, 256> table{};
  for (const Fixed& row : fixed_opcodes) {
    for (unsigned opcode = row.first; opcode <= row.last; ++opcode) table[opcode] = row;
  }
  return table;
}();

int address_clocks(std::uint8_t operands) {
  constexpr auto forms = std::to_array<x86::RegSet>({{Reg::bx, Reg::si},
                                                     {Reg::bx, Reg::di},
                                                     {Reg::bp, Reg::si},
                                                     {Reg::bp, Reg::di},
                                                     {Reg::si},
                                                     {Reg::di},
                                                     {Reg::bp},
                                                     {Reg::bx}});
  const bool has_displacement = operands >= 0x40;
  const x86::RegSet registers = forms[operands & 7];
  const bool is_direct = !has_displacement && registers == x86::RegSet{Reg::bp};
  return timing::address(is_direct ? x86::RegSet{} : registers, has_displacement);
}

// The times for an operand in a register and for one in memory.
using Row = std::optional<timing::OneOperand>;

Row between(const timing::TwoOperands& row, std::uint8_t opcode) {
  const bool is_to_register = (opcode & 2) != 0;
  return {{row.registers, is_to_register ? row.from_memory : row.to_memory}};
}

Row with_number(const timing::TwoOperands& row) {
  return {{row.immediate, row.immediate_to_memory}};
}

Row row_of_group_f6(const Decoded& instruction) {
  constexpr std::array on_words{timing::multiply, timing::signed_multiply, timing::divide,
                                timing::signed_divide};
  constexpr auto on_bytes =
      std::to_array<timing::OneOperand>({{74, 80}, {89, 95}, {85, 91}, {107, 113}});
  const unsigned variant = instruction.variant();
  if (variant < 4) return variant < 2 ? with_number(timing::test) : timing::negate;
  return instruction.opcode == 0xF7 ? on_words[variant - 4] : on_bytes[variant - 4];
}

Row row_of_group_fe(const Decoded& instruction) {
  // Near and far CALL, near and far JMP, PUSH.
  constexpr auto on_words =
      std::to_array<timing::OneOperand>({{16, 21}, {37, 37}, {11, 18}, {24, 24}, timing::push});
  const unsigned variant = instruction.variant();
  if (variant < 2) return timing::increment;
  return instruction.opcode == 0xFF && variant < 7 ? Row(on_words[variant - 2]) : std::nullopt;
}

Row row_of(const Decoded& instruction, std::uint8_t cl) {
  const std::uint8_t opcode = instruction.opcode;
  const auto is_in = [&](unsigned first, unsigned last) {
    return opcode >= first && opcode <= last;
  };
  if (opcode < 0x40 && (opcode & 7) < 4)
    return between(opcode >> 3 == compare_variant ? timing::compare : timing::arithmetic, opcode);
  if (is_in(0x88, 0x8B)) return between(timing::move, opcode);
  if (is_in(0x80, 0x83))
    return with_number(instruction.variant() == compare_variant ? timing::compare
                                                                : timing::arithmetic);
  if (is_in(0xD0, 0xD1)) return timing::shift_by_one;
  if (is_in(0xD2, 0xD3)) {
    const int bits = cl * timing::each_bit_shifted_by_cl;
    return {{timing::shift_by_cl.in_register + bits, timing::shift_by_cl.in_memory + bits}};
  }
  if (is_in(0x84, 0x85)) return between(timing::test, opcode);
  if (is_in(0x86, 0x87)) return between(timing::exchange, opcode);
  if (is_in(0xC6, 0xC7)) return with_number(timing::move);
  if (is_in(0xF6, 0xF7)) return row_of_group_f6(instruction);
  if (is_in(0xFE, 0xFF)) return row_of_group_fe(instruction);
  if (is_in(0xC4, 0xC5)) return {{16, 16}};  // LES, LDS
  if (opcode == 0x8D) return {{timing::load_address, timing::load_address}};
  if (opcode == 0x8F) return timing::pop;
  const bool moves_a_segment = (opcode == 0x8C || opcode == 0x8E) && instruction.variant() < 4;
  return moves_a_segment ? between(timing::move, opcode) : std::nullopt;
}

}  // namespace

std::optional<Decoded> decode(std::span<const std::uint8_t, longest_instruction> bytes,
                              std::uint8_t cl) {
  std::size_t at = 0;
  int clocks = 0;
  bool repeats = false;
  for (; at + 2 < bytes.size(); ++at) {
    const std::uint8_t byte = bytes[at];
    if (byte == 0xF2 || byte == 0xF3) {
      repeats = true;
    } else if (byte == 0x26 || byte == 0x2E || byte == 0x36 || byte == 0x3E || byte == 0xF0) {
      clocks += prefix_clocks;
    } else {
      break;
    }
  }
  Decoded instruction{bytes[at], bytes[at + 1], static_cast<int>(at), clocks};
  const Fixed& fixed = by_opcode[instruction.opcode];
  if (repeats && fixed.each_repeat > 0) {
    instruction.clocks += timing::start_repeating;
    instruction.more_for_each_repeat = fixed.each_repeat;
  } else if (fixed.clocks > 0) {
    instruction.clocks += fixed.clocks;
    instruction.more_if_taken = fixed.if_taken > 0 ? fixed.if_taken - fixed.clocks : 0;
  } else if (const Row row = row_of(instruction, cl)) {
    const bool is_in_register = instruction.operands >= 0xC0;
    instruction.clocks +=
        is_in_register ? row->in_register : row->in_memory + address_clocks(instruction.operands);
  } else if (instruction.opcode < 0x40 &&
             (instruction.opcode & 6) == 4) {  // AL or AX with a number
    instruction.clocks += timing::arithmetic.immediate;
  } else {
    return std::nullopt;
  }
  return instruction;
}

}  // namespace tacit::dos
