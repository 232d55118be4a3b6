#include "dos/processor/arithmetic.h"

namespace tacit::dos {

unsigned Arithmetic::shift(x86::Mnemonic mnemonic, unsigned value, unsigned count) {
  using enum x86::Mnemonic;
  if (count == 0) return value;
  const bool is_left = mnemonic == shl || mnemonic == rol || mnemonic == rcl;
  unsigned carry = registers_.has(Flag::carry) ? 1 : 0;
  unsigned before = value;
  while (count-- > 0) {
    before = value;
    const unsigned out = is_left ? top_bit(value) : value & 1;
    const unsigned in = mnemonic == rol || mnemonic == ror   ? out
                        : mnemonic == rcl || mnemonic == rcr ? carry
                        : mnemonic == sar                    ? top_bit(value)
                                                             : 0;
    value = is_left ? (value << 1 | in) & mask_ : value >> 1 | in << (bits_ - 1);
    carry = out;
  }
  if (mnemonic == shl || mnemonic == shr || mnemonic == sar) logical(value);
  registers_.set(Flag::carry, carry != 0);
  registers_.set(Flag::overflow, top_bit(before ^ value) != 0);
  return value;
}

void Arithmetic::multiply(unsigned factor, bool is_signed) {
  const unsigned other = registers_[Reg::ax] & mask_;
  const unsigned product =
      is_signed ? unsigned(with_sign(other) * with_sign(factor)) : other * factor;
  const unsigned low = product & mask_;
  const bool needs_high_half = product != (is_signed ? unsigned(with_sign(low)) : low);
  registers_[Reg::ax] = product;
  if (bits_ == 16) registers_[Reg::dx] = product >> 16;
  logical(low);
  registers_.set(Flag::carry, needs_high_half);
  registers_.set(Flag::overflow, needs_high_half);
}

// The least quotient, 8000h or 80h, is allowed as on every later processor and in DOSBox. The 8086
// itself faults on it.
bool Arithmetic::divide(unsigned divisor, bool is_signed) {
  if (divisor == 0) return false;
  const std::uint32_t bits =
      registers_[Reg::ax] | (bits_ == 16 ? std::uint32_t{registers_[Reg::dx]} << 16 : 0);
  const std::int64_t dividend = !is_signed    ? std::int64_t{bits}
                                : bits_ == 16 ? std::int32_t(bits)
                                              : std::int16_t(bits);
  const std::int64_t by = is_signed ? with_sign(divisor) : std::int64_t{divisor};
  const std::int64_t quotient = dividend / by;
  const unsigned kept = quotient & mask_;
  if (quotient != (is_signed ? with_sign(kept) : std::int64_t{kept})) return false;
  registers_[Reg::ax] = kept;
  registers_.set(bits_ == 16 ? x86::Register{Reg::dx} : ah, dividend % by);
  return true;
}

void Arithmetic::adjust_packed(bool has_subtracted) {
  const unsigned value = registers_.get(al);
  const bool had_auxiliary = registers_.has(Flag::auxiliary);
  const bool low_carries = had_auxiliary || (value & 15) > 9;
  const bool high_carries = registers_.has(Flag::carry) || value > (had_auxiliary ? 0x9FU : 0x99U);
  const unsigned correction = (low_carries ? 0x06 : 0) + (high_carries ? 0x60 : 0);
  registers_.set(al, logical(has_subtracted ? value - correction : value + correction));
  registers_.set(Flag::auxiliary, low_carries);
  registers_.set(Flag::carry, high_carries);
}

void Arithmetic::adjust_unpacked(bool has_subtracted) {
  const bool carries = registers_.has(Flag::auxiliary) || (registers_.get(al) & 15) > 9;
  const int carry = !carries ? 0 : has_subtracted ? -1 : 1;
  registers_.set(al, logical((registers_.get(al) + 6 * carry) & 15));
  registers_.set(ah, registers_.get(ah) + carry);
  registers_.set(Flag::auxiliary, carries);
  registers_.set(Flag::carry, carries);
}

}  // namespace tacit::dos
