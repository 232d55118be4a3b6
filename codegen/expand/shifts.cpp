// The 8086 shifts by one in 2 clocks, and by CL in 8 and 4 a bit. So a constant count is written
// out, and eight bits at once are a move between the halves of a register.
#include "codegen/expand/expander.h"

namespace tacit::codegen {

using enum Mnemonic;

namespace {

constexpr Immediate one{1};
constexpr int byte_bits = 8;
constexpr int word_bits = 16;
// From here on, rotating the other way and masking is shorter.
constexpr int least_rotated_count = 13;

Register low(Reg reg) { return {reg, Part::low}; }
Register high(Reg reg) { return {reg, Part::high}; }

// One byte of a word that is in memory or in a register with halves, or else none.
Operand byte_of(const Operand& word, Part part) {
  if (const Register* reg = as<Register>(word)) {
    return byte_registers.contains(reg->reg) ? Register{reg->reg, part} : Operand();
  }
  if (!is<Memory>(word)) return {};
  Memory memory = std::get<Memory>(word);
  memory.size = Size::byte;
  memory.displacement += part == Part::high ? 1 : 0;
  return memory;
}

}  // namespace

void Expander::expand_shift(Mnemonic mnemonic) {
  const Immediate* known = as<Immediate>(inputs_.back());
  if (known == nullptr) return shift_by_cl(mnemonic);
  const int count = known->value;
  if (results_.size() == 2) return shift_long(mnemonic, count);
  if (mnemonic == sar && count == word_bits - 1) return spread_sign();
  const bool is_brief = tuning_.is_literal || tuning_.favours_size;
  if (is_brief && count > 2 && count != byte_bits) return shift_by_cl(mnemonic);

  const Operand& result = results_[0];
  const bool rotates = mnemonic != sar && count >= least_rotated_count;
  if (count >= byte_bits && !rotates) return shift_by_bytes(mnemonic, count);
  const Operand work =
      count == 1 && result == inputs_[0] ? result : out_.take(result, inputs_[0], Size::word);
  if (rotates) {
    out_.repeat(word_bits - count, mnemonic == shl ? ror : rol, work, one);
    out_.emit(and_, work, Immediate{mnemonic == shl ? -(1 << count) : UINT16_MAX >> count});
  } else {
    out_.repeat(count, mnemonic, work, one);
  }
  out_.move(result, work);
}

void Expander::shift_by_cl(Mnemonic mnemonic) {
  const Register work =
      out_.take(results_[0], inputs_[0], Size::word, general_registers - RegSet{Reg::cx});
  out_.move(is<Immediate>(inputs_[1]) ? low(Reg::cx) : Register{Reg::cx}, inputs_[1]);
  out_.emit(mnemonic, work, low(Reg::cx));
  out_.move(results_[0], work);
}

void Expander::spread_sign() {
  if (inputs_[0] == Operand(Register{Reg::ax}) && results_[0] == Operand(Register{Reg::dx})) {
    out_.emit(cwd);
    return;
  }
  const Register work = out_.take(results_[0], inputs_[0], Size::word);
  out_.emit(shl, work, one);
  out_.emit(sbb, work, work);
  out_.move(results_[0], work);
}

void Expander::shift_by_bytes(Mnemonic mnemonic, int count) {
  const Operand& input = inputs_[0];
  const Reg work = out_.workplace(results_[0], input, byte_registers);
  const Part kept = mnemonic == shl ? Part::low : Part::high;
  const Register target = mnemonic == shl ? high(work) : low(work);
  Operand source = byte_of(input, kept);
  if (is<std::monostate>(source)) {
    out_.move(Register{work}, input);
    source = Register{work, kept};
  }
  out_.emit(mov, target, source);
  out_.repeat(count - byte_bits, mnemonic, target, one);
  if (mnemonic != sar) {
    out_.emit(xor_, Register{work, kept}, Register{work, kept});
  } else if (work == Reg::ax) {
    out_.emit(cbw);
  } else {
    out_.move(high(work), low(work));
    out_.emit(shl, high(work), one);
    out_.emit(sbb, high(work), high(work));
  }
  out_.move(results_[0], Register{work});
}

// The bit that leaves one word enters the other through the carry flag.
void Expander::shift_long(Mnemonic mnemonic, int count) {
  const bool by_bytes = count >= byte_bits;
  const RegSet allowed = by_bytes ? byte_registers : general_registers;
  const Reg bottom = out_.take(results_[0], inputs_[0], Size::word, allowed).reg;
  const Reg top = out_.take(results_[1], inputs_[1], Size::word, allowed).reg;
  const bool wants_top = !is<std::monostate>(results_[1]);
  if (by_bytes && mnemonic == shl) {
    out_.emit(mov, high(top), low(top));
    out_.emit(mov, low(top), high(bottom));
    out_.emit(mov, high(bottom), low(bottom));
    out_.emit(xor_, low(bottom), low(bottom));
  } else if (by_bytes) {
    out_.emit(mov, low(bottom), high(bottom));
    out_.emit(mov, high(bottom), low(top));
    if (wants_top || count > byte_bits) out_.emit(mov, low(top), high(top));
    if (wants_top && mnemonic == sar) out_.emit(shl, high(top), one);
    if (wants_top) out_.emit(mnemonic == sar ? sbb : xor_, high(top), high(top));
  }
  for (int i = 0; i < count % byte_bits; ++i) {
    out_.emit(mnemonic, Register{mnemonic == shl ? bottom : top}, one);
    out_.emit(mnemonic == shl ? rcl : rcr, Register{mnemonic == shl ? top : bottom}, one);
  }
  deliver(bottom, top);
}

}  // namespace tacit::codegen
