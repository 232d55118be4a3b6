// All that an 8086 holds between two instructions.
#pragma once

#include <array>

#include "x86/instruction.h"

namespace tacit::dos {

using x86::Reg;
using x86::Segment;

enum class Flag : std::uint16_t {
  carry = 1 << 0,
  parity = 1 << 2,
  auxiliary = 1 << 4,
  zero = 1 << 6,
  sign = 1 << 7,
  trap = 1 << 8,
  interrupt = 1 << 9,
  direction = 1 << 10,
  overflow = 1 << 11,
};

constexpr std::uint16_t bit_of(Flag flag) { return static_cast<std::uint16_t>(flag); }
constexpr std::uint16_t all_flags = 0x0FD5;
constexpr std::uint16_t always_set_bits = 0xF002;

constexpr x86::Register al{Reg::ax, x86::Part::low};
constexpr x86::Register ah{Reg::ax, x86::Part::high};
constexpr x86::Register bl{Reg::bx, x86::Part::low};
constexpr x86::Register bh{Reg::bx, x86::Part::high};
constexpr x86::Register cl{Reg::cx, x86::Part::low};
constexpr x86::Register ch{Reg::cx, x86::Part::high};
constexpr x86::Register dl{Reg::dx, x86::Part::low};
constexpr x86::Register dh{Reg::dx, x86::Part::high};

struct Registers {
  static constexpr std::uint8_t first_segment = x86::register_count;
  static constexpr std::uint8_t always_zero = first_segment + x86::segment_count;

  std::array<std::uint16_t, always_zero + 1> words{};  // so that any address is a sum of three
  std::uint16_t ip = 0;
  std::uint16_t flags = always_set_bits;

  std::uint16_t& operator[](Reg reg) { return words[index_of(reg)]; }
  std::uint16_t operator[](Reg reg) const { return words[index_of(reg)]; }
  std::uint16_t& operator[](Segment segment) { return words[first_segment + index_of(segment)]; }
  std::uint16_t operator[](Segment segment) const {
    return words[first_segment + index_of(segment)];
  }

  std::uint16_t get(x86::Register reg) const {
    const std::uint16_t whole = (*this)[reg.reg];
    return reg.part == x86::Part::whole ? whole
           : reg.part == x86::Part::low ? whole & 0xFF
                                        : whole >> 8;
  }
  void set(x86::Register reg, unsigned value) {
    std::uint16_t& whole = (*this)[reg.reg];
    whole = reg.part == x86::Part::whole ? value
            : reg.part == x86::Part::low ? (whole & 0xFF00) | (value & 0xFF)
                                         : (whole & 0xFF) | value << 8;
  }

  bool has(Flag flag) const { return (flags & bit_of(flag)) != 0; }
  void set(Flag flag, bool is_set) {
    flags = (flags & ~bit_of(flag)) | (is_set ? bit_of(flag) : 0);
  }
};

}  // namespace tacit::dos
