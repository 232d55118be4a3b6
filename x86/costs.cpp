#include "x86/costs.h"

#include "x86/timing.h"

namespace tacit::x86 {

using enum Mnemonic;

namespace {

constexpr int typical_shift_count = 4;

bool is_accumulator(const Operand& operand) {
  const Register* reg = as<Register>(operand);
  return reg != nullptr && reg->reg == Reg::ax && reg->part != Part::high;
}

bool is_word_register(const Operand& operand) {
  return is<Register>(operand) && size_of(operand) == Size::word;
}

const Memory* memory_in(const Instruction& instruction) {
  const Memory* first = as<Memory>(instruction.first);
  return first != nullptr ? first : as<Memory>(instruction.second);
}

bool involves_accumulator(const Instruction& instruction) {
  return is_accumulator(instruction.first) || is_accumulator(instruction.second);
}

bool is_short_move(const Instruction& instruction) {
  const Memory* memory = memory_in(instruction);
  return memory != nullptr && memory->registers.empty() && involves_accumulator(instruction);
}

int address_clocks(const Memory& memory) {
  return timing::address(memory.registers,
                         memory.symbol != SymbolId::none || memory.displacement != 0);
}

int clocks_by(const timing::TwoOperands& row, const Instruction& instruction) {
  const bool has_immediate = is<Immediate>(instruction.second);
  if (const Memory* to = as<Memory>(instruction.first)) {
    return (has_immediate ? row.immediate_to_memory : row.to_memory) + address_clocks(*to);
  }
  if (const Memory* from = as<Memory>(instruction.second))
    return row.from_memory + address_clocks(*from);
  return has_immediate ? row.immediate : row.registers;
}

int clocks_by(const timing::OneOperand& row, const Instruction& instruction) {
  const Memory* memory = as<Memory>(instruction.first);
  return memory != nullptr ? row.in_memory + address_clocks(*memory) : row.in_register;
}

bool fits_in_byte(std::int32_t value, SymbolId symbol) {
  return symbol == SymbolId::none && value >= INT8_MIN && value <= INT8_MAX;
}

// The opcode, the byte that names the operands, and the displacement.
int general_bytes(const Instruction& instruction) {
  const Memory* memory = memory_in(instruction);
  if (memory == nullptr) return 2;
  if (memory->registers.empty() || !fits_in_byte(memory->displacement, memory->symbol)) return 4;
  return memory->displacement != 0 || memory->registers == RegSet{Reg::bp} ? 3 : 2;
}

}  // namespace

int clocks_of(const Instruction& instruction) {
  const auto by = [&](const auto& row) { return clocks_by(row, instruction); };
  constexpr int table_address = timing::address({Reg::bx}, true);
  if (is<TableEntry>(instruction.first)) return timing::indirect_jump.in_memory + table_address;
  if (is<TableEntry>(instruction.second)) return timing::move.from_memory + table_address;
  switch (instruction.mnemonic) {
    case label: return 0;
    case mov: return is_short_move(instruction) ? timing::move_accumulator : by(timing::move);
    case xchg:
      return involves_accumulator(instruction) ? timing::exchange_accumulator
                                               : by(timing::exchange);
    case lea: return timing::load_address + address_clocks(std::get<Memory>(instruction.second));
    case push: return by(timing::push);
    case pop: return by(timing::pop);
    case cmp: return by(timing::compare);
    case test:
      return is_accumulator(instruction.first) && is<Immediate>(instruction.second)
                 ? timing::test_accumulator
                 : by(timing::test);
    case inc:
    case dec:
      return is_word_register(instruction.first) ? timing::increment_word_register
                                                 : by(timing::increment);
    case neg:
    case not_: return by(timing::negate);
    case cbw: return timing::byte_to_word;
    case cwd: return timing::word_to_doubleword;
    case mul: return by(timing::multiply);
    case imul: return by(timing::signed_multiply);
    case div: return by(timing::divide);
    case idiv: return by(timing::signed_divide);
    case jmp: return timing::jump;
    case jump_if: return timing::branch_not_taken;
    case call: return is<SymbolId>(instruction.first) ? timing::call : by(timing::indirect_call);
    case ret: return timing::near_return;
    case int_: return timing::interrupt;
    case cld: return timing::change_flag;
    case rep_stosb:
    case rep_stosw:
    case rep_movsb:
    case rep_movsw: return timing::start_repeating;  // no choice of places changes the rest
    case jump_indirect: return by(timing::indirect_jump);
    case table_entry: return 0;
    case add:
    case adc:
    case sub:
    case sbb:
    case and_:
    case or_:
    case xor_: return by(timing::arithmetic);
    case shl:
    case shr:
    case sar:
    case rol:
    case ror:
    case rcl:
    case rcr: break;
  }
  if (is<Immediate>(instruction.second)) return by(timing::shift_by_one);
  return by(timing::shift_by_cl) + typical_shift_count * timing::each_bit_shifted_by_cl;
}

int bytes_of(const Instruction& instruction) {
  // With MASM's prefix for the code segment.
  if (is<TableEntry>(instruction.first) || is<TableEntry>(instruction.second)) return 5;
  const Mnemonic mnemonic = instruction.mnemonic;
  const Immediate* number = as<Immediate>(instruction.second);
  const int width = size_of(instruction.first) == Size::word ? 2 : 1;
  switch (mnemonic) {
    case label: return 0;
    case cbw:
    case cwd:
    case cld:
    case ret: return 1;
    case rep_stosb:
    case rep_stosw:
    case rep_movsb:
    case rep_movsw:
    case jump_if:
    case table_entry:
    case int_: return 2;
    case jmp: return instruction.is_short ? 2 : 3;
    case call: return is<SymbolId>(instruction.first) ? 3 : general_bytes(instruction);
    case push:
    case pop:
    case inc:
    case dec: return is_word_register(instruction.first) ? 1 : general_bytes(instruction);
    case mov:
      if (is_short_move(instruction)) return 3;
      if (number != nullptr && is<Register>(instruction.first)) return 1 + width;
      break;
    default: break;
  }
  if (number == nullptr || traits_of(mnemonic).is_shift) return general_bytes(instruction);
  if (is_accumulator(instruction.first)) return 1 + width;
  const bool can_extend = traits_of(mnemonic).extends_immediate;
  return general_bytes(instruction) +
         (can_extend && fits_in_byte(number->value, number->symbol) ? 1 : width);
}

}  // namespace tacit::x86
