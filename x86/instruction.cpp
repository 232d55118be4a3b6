#include "x86/instruction.h"

#include <array>

#include "support/containers/id_vector.h"

namespace tacit::x86 {

using enum Mnemonic;

std::string_view name_of(Register reg) {
  static constexpr std::array<std::array<std::string_view, register_count>, 3> names{{
      {"ax", "cx", "dx", "bx", "sp", "bp", "si", "di"},
      {"al", "cl", "dl", "bl"},
      {"ah", "ch", "dh", "bh"},
  }};
  return names[index_of(reg.part)][index_of(reg.reg)];
}

std::string_view name_of(const Instruction& instruction) {
  static constexpr auto jumps = std::to_array<std::string_view>(
      {"je", "jne", "jl", "jge", "jle", "jg", "jb", "jae", "jbe", "ja", "js", "jns"});
  static constexpr auto names = std::to_array<std::string_view>(
      {"",    "mov", "xchg",      "lea",       "push",      "pop",       "add", "adc",  "sub",
       "sbb", "and", "or",        "xor",       "cmp",       "test",      "inc", "dec",  "neg",
       "not", "shl", "shr",       "sar",       "rol",       "ror",       "rcl", "rcr",  "cbw",
       "cwd", "mul", "imul",      "div",       "idiv",      "jmp",       "",    "call", "ret",
       "int", "cld", "rep stosb", "rep stosw", "rep movsb", "rep movsw", "jmp", "dw"});
  static_assert(names.size() == index_of(table_entry) + 1);
  return instruction.mnemonic == jump_if ? jumps[index_of(instruction.condition)]
                                         : names[index_of(instruction.mnemonic)];
}

bool writes_first_operand(Mnemonic mnemonic) {
  return mnemonic >= mov && mnemonic <= rcr && mnemonic != push && mnemonic != cmp &&
         mnemonic != test;
}

RegSet registers_written(const Instruction& instruction) {
  const auto if_register = [](const Operand& operand) {
    return is<Register>(operand) ? registers_in(operand) : RegSet{};
  };
  switch (instruction.mnemonic) {
    case cbw: return {Reg::ax};
    case cwd: return {Reg::dx};
    case rep_stosb:
    case rep_stosw: return {Reg::cx, Reg::di};
    case rep_movsb:
    case rep_movsw: return {Reg::cx, Reg::si, Reg::di};
    case mul:
    case imul:
    case div:
    case idiv: return {Reg::ax, Reg::dx};
    case xchg: return if_register(instruction.first) | if_register(instruction.second);
    default:
      return writes_first_operand(instruction.mnemonic) ? if_register(instruction.first) : RegSet{};
  }
}

}  // namespace tacit::x86
