// An instruction in the form that is quickest to run. Decoding takes ten times as long as running,
// so it is done once and kept.
#pragma once

#include "dos/processor/memory.h"
#include "dos/processor/registers.h"
#include "x86/decoder.h"

namespace tacit::dos {

struct Prepared {
  enum class Kind : std::uint8_t { number, word_register, low_byte, high_byte, memory };
  struct Place {
    Kind kind = Kind::number;
    std::uint8_t word = 0;  // among the registers
  };

  // It does not depend on where it is, so it serves wherever these bytes are found. That also keeps
  // code right that changes itself.
  std::uint64_t bytes = 1;
  std::uint64_t mask = 0;  // at first no bytes match

  x86::Mnemonic mnemonic{};
  x86::Condition condition{};
  x86::Prefix prefix{};
  std::uint8_t bits = 16;  // of its operands
  Place first;
  Place second;
  std::uint16_t number = 0;  // for a jump, the distance from its own start
  // An address is the sum of two registers and this, which is the segment of a far jump.
  std::uint16_t displacement = 0;
  std::uint8_t base = Registers::always_zero;
  std::uint8_t index = Registers::always_zero;
  Segment segment = Segment::ds;
  std::uint8_t length = 0;
  std::uint8_t clocks = 0;
  std::uint8_t clocks_each = 0;
  bool lowers_stack = false;
};

std::optional<x86::Decoded> decode_at(const Memory& memory, Address address);
// None if the 8086 has no such instruction.
std::optional<Prepared> prepare(const Memory& memory, Address address);

}  // namespace tacit::dos
