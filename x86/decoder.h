// From bytes to an instruction.
#pragma once

#include "x86/forms.h"

namespace tacit::x86 {

// The longest that one instruction, with its prefixes, may be.
constexpr std::size_t longest_instruction = 16;
using InstructionBytes = std::array<std::uint8_t, longest_instruction>;

struct Decoded {
  Instruction instruction;  // the target of a jump is a number: its offset
  const Form* form;
  std::uint8_t length;
  // Without the form's `each`, and without what words at odd addresses add.
  std::uint8_t clocks;
};

// `offset` is where the instruction is. None if the 8086 has no such instruction.
std::optional<Decoded> decode(const InstructionBytes& bytes, std::uint16_t offset);

bool is_string_instruction(const Form& form);

}  // namespace tacit::x86
