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

std::string_view name_of(Segment segment) {
  static constexpr std::array<std::string_view, segment_count> names{"es", "cs", "ss", "ds"};
  return names[index_of(segment)];
}

std::string_view name_of(Prefix prefix) {
  static constexpr auto names = std::to_array<std::string_view>({"", "rep", "repne", "lock"});
  return names[index_of(prefix)];
}

std::string_view name_of(const Instruction& instruction) {
  return instruction.mnemonic == jump_if ? traits_of(instruction.condition).jump
                                         : traits_of(instruction.mnemonic).name;
}

}  // namespace tacit::x86
