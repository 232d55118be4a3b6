// Reads an 8086 instruction just far enough to know how long it takes.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

namespace tacit::dos {

struct Decoded {
  std::uint8_t opcode;
  std::uint8_t operands;  // the ModR/M byte, if the opcode has one
  int prefix_bytes = 0;
  int clocks = 0;
  // What is known only once it has run.
  int more_if_taken = 0;
  int more_for_each_repeat = 0;

  unsigned variant() const { return operands >> 3 & 7; }  // for the opcodes that share a number
};

// The longest that one instruction, with its prefixes, may be.
constexpr std::size_t longest_instruction = 16;

// None for what the 8086 does not have, and for what reaches the ports or the coprocessor.
std::optional<Decoded> decode(std::span<const std::uint8_t, longest_instruction> bytes,
                              std::uint8_t cl);

}  // namespace tacit::dos
