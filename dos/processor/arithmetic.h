// The 8086's arithmetic, and the flags that it leaves. Flags that Intel calls undefined are not
// those of the chip.
#pragma once

#include <bit>

#include "dos/processor/registers.h"

namespace tacit::dos {

class Arithmetic {
 public:
  Arithmetic(Registers& registers, unsigned bits)
      : registers_(registers), bits_(bits), mask_((1U << bits) - 1) {}

  unsigned add(unsigned a, unsigned b, bool carry = false) {
    const unsigned sum = a + b + (carry ? 1 : 0);
    return with_flags(sum, a ^ b ^ sum, (a ^ sum) & (b ^ sum));
  }
  unsigned subtract(unsigned a, unsigned b, bool borrow = false) {
    const unsigned difference = a - b - (borrow ? 1 : 0);
    return with_flags(difference, a ^ b ^ difference, (a ^ b) & (a ^ difference));
  }
  unsigned logical(unsigned result) { return with_flags(result & mask_, 0, 0); }
  unsigned step(unsigned value, bool is_up) {
    const bool carry = registers_.has(Flag::carry);
    value = is_up ? add(value, 1) : subtract(value, 1);
    registers_.set(Flag::carry, carry);
    return value;
  }

  // A bit at a time, however large the count, as the 8086 does.
  unsigned shift(x86::Mnemonic mnemonic, unsigned value, unsigned count);
  // These work on AX, or on DX and AX.
  void multiply(unsigned factor, bool is_signed);
  bool divide(unsigned divisor, bool is_signed);  // says whether the quotient fits
  void adjust_packed(bool has_subtracted);        // DAA and DAS
  void adjust_unpacked(bool has_subtracted);      // AAA and AAS

 private:
  static constexpr auto parities = [] {
    std::array<std::uint8_t, 256> flags{};
    for (unsigned i = 0; i < flags.size(); ++i)
      flags[i] = std::popcount(i) % 2 == 0 ? bit_of(Flag::parity) : 0;
    return flags;
  }();

  unsigned top_bit(unsigned value) const { return value >> (bits_ - 1) & 1; }
  int with_sign(unsigned value) const {
    return static_cast<int>(value) - static_cast<int>(top_bit(value) << bits_);
  }

  // `carries` has the carry into each bit, and the top bit of `overflows` counts.
  unsigned with_flags(unsigned wide_result, unsigned carries, unsigned overflows) {
    using enum Flag;
    constexpr std::uint16_t kept =
        always_set_bits | bit_of(trap) | bit_of(interrupt) | bit_of(direction);
    const unsigned result = wide_result & mask_;
    registers_.flags = (registers_.flags & kept) | (wide_result >> bits_ & 1) |
                       parities[result & 0xFF] | (carries & bit_of(auxiliary)) |
                       (result == 0 ? bit_of(zero) : 0) | top_bit(result) * bit_of(sign) |
                       top_bit(overflows) * bit_of(overflow);
    return result;
  }

  Registers& registers_;
  unsigned bits_;
  unsigned mask_;
};

inline bool holds(x86::Condition condition, const Registers& registers) {
  using enum x86::Condition;
  const auto has = [&](Flag flag) { return registers.has(flag); };
  const auto is_less = [&] { return has(Flag::sign) != has(Flag::overflow); };
  switch (condition) {
    case e: return has(Flag::zero);
    case ne: return !has(Flag::zero);
    case l: return is_less();
    case ge: return !is_less();
    case le: return is_less() || has(Flag::zero);
    case g: return !is_less() && !has(Flag::zero);
    case b: return has(Flag::carry);
    case ae: return !has(Flag::carry);
    case be: return has(Flag::carry) || has(Flag::zero);
    case a: return !has(Flag::carry) && !has(Flag::zero);
    case s: return has(Flag::sign);
    case ns: return !has(Flag::sign);
    case o: return has(Flag::overflow);
    case no: return !has(Flag::overflow);
    case p: return has(Flag::parity);
    case np: return !has(Flag::parity);
  }
  return false;
}

}  // namespace tacit::dos
