// The registers of the 8086, and sets of them.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <initializer_list>

namespace tacit::x86 {

enum class Reg : std::uint8_t { ax, cx, dx, bx, sp, bp, si, di };  // as instructions encode them

enum class Segment : std::uint8_t { es, cs, ss, ds };  // the same

constexpr std::size_t register_count = 8;
// What the library gives an interrupt and takes back, in the order of its block in memory.
inline constexpr std::array interrupt_registers{Reg::ax, Reg::bx, Reg::cx, Reg::dx, Reg::di};
constexpr std::size_t segment_count = 4;

class RegSet {
 public:
  constexpr RegSet() = default;
  constexpr RegSet(std::initializer_list<Reg> registers) {
    for (const Reg reg : registers) insert(reg);
  }

  constexpr bool contains(Reg reg) const { return (bits_ & bit(reg)) != 0; }
  constexpr bool empty() const { return bits_ == 0; }
  constexpr int size() const { return std::popcount(bits_); }
  constexpr void insert(Reg reg) { bits_ |= bit(reg); }
  constexpr void erase(Reg reg) { bits_ &= ~bit(reg); }

  constexpr RegSet operator|(RegSet other) const { return from_bits(bits_ | other.bits_); }
  constexpr RegSet operator&(RegSet other) const { return from_bits(bits_ & other.bits_); }
  constexpr RegSet operator-(RegSet other) const { return from_bits(bits_ & ~other.bits_); }
  constexpr bool operator==(const RegSet&) const = default;

  struct Iterator {
    unsigned rest;
    Reg operator*() const { return static_cast<Reg>(std::countr_zero(rest)); }
    void operator++() { rest &= rest - 1; }
    bool operator==(const Iterator&) const = default;
  };
  Iterator begin() const { return {bits_}; }
  static Iterator end() { return {0}; }

 private:
  static constexpr unsigned bit(Reg reg) { return 1U << static_cast<unsigned>(reg); }
  static constexpr RegSet from_bits(unsigned bits) {
    RegSet set;
    set.bits_ = static_cast<std::uint8_t>(bits);
    return set;
  }

  std::uint8_t bits_ = 0;
};

constexpr RegSet byte_registers{Reg::ax, Reg::cx, Reg::dx, Reg::bx};  // those with two halves
constexpr RegSet base_registers{Reg::bx, Reg::bp};
constexpr RegSet index_registers{Reg::si, Reg::di};
// An address may use one of these, or one base with one index.
constexpr RegSet address_registers = base_registers | index_registers;
constexpr RegSet general_registers = byte_registers | address_registers;

}  // namespace tacit::x86
