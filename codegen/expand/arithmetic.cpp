// The 8086 computes into one of its operands, and only one operand may be in memory:
//
//   x = y + z    =>    MOV AX, y / ADD AX, z / MOV x, AX
#include "codegen/expand/expander.h"

namespace tacit::codegen {

using enum Mnemonic;

namespace {

constexpr Register ax{Reg::ax};
constexpr Register dx{Reg::dx};
constexpr RegSet tied_registers{Reg::ax, Reg::dx};

}  // namespace

void Expander::operate(const MachineInstruction& instruction, Mnemonic mnemonic,
                       const Operand& target, const Operand& source) {
  // INC and DEC leave the carry flag alone.
  const bool may_count =
      (mnemonic == add || mnemonic == sub) && !instruction.sets_flags && !tuning_.is_literal;
  if (may_count && (is_number(source, 1) || is_number(source, -1))) {
    out_.emit((mnemonic == add) == is_number(source, 1) ? inc : dec, target);
  } else if (is<Memory>(target) && is<Memory>(source)) {
    out_.emit(mnemonic, target, out_.in_register(source, instruction.size));
  } else {
    out_.emit(mnemonic, target, source);
  }
}

void Expander::expand_two_operands(const MachineInstruction& instruction, Mnemonic mnemonic) {
  const Operand& result = results_[0];
  Operand& left = inputs_[0];
  Operand& right = inputs_[1];
  if (instruction.is_commutative() && left != result) {
    const bool is_in_the_way =
        is<Register>(result) ? is_one_of(result, registers_in(right)) : result == right;
    const bool has_better_right = is<Memory>(result) && is<Register>(right) && !is<Register>(left);
    if (is_in_the_way || has_better_right) std::swap(left, right);
  }
  if (left == result) {
    operate(instruction, mnemonic, result, right);
  } else if (mnemonic == sub && !instruction.sets_flags && right == result &&
             is<Register>(result) && !is_one_of(result, registers_in(left))) {
    out_.emit(neg, result);
    operate(instruction, add, result, left);
  } else {
    const Register work = out_.take(result, left, instruction.size);
    operate(instruction, mnemonic, work, right);
    out_.move(result, work);
  }
}

void Expander::expand_one_operand(const MachineInstruction& instruction, Mnemonic mnemonic) {
  const Operand& result = results_[0];
  const Operand work =
      result == inputs_[0] ? result : out_.take(result, inputs_[0], instruction.size);
  out_.emit(mnemonic, work);
  out_.move(result, work);
}

void Expander::expand_extension(const MachineInstruction& instruction) {
  const Operand& result = results_[0];
  const Operand& input = inputs_[0];
  out_.release(input);
  const bool is_ax_spare = out_.spare().contains(Reg::ax);
  out_.hold(input);
  const bool uses_cbw =
      instruction.op == Op::sign_extend && (is_ax_spare || is_one_of(input, {Reg::ax}));
  if (uses_cbw && !is_ax_spare) {  // the byte lives on, and nothing else has a claim to AH
    out_.emit_harmless(cbw);
    out_.move(result, ax);
    return;
  }
  const Register low =
      out_.take(result, input, Size::byte, uses_cbw ? RegSet{Reg::ax} : byte_registers);
  const Register high{low.reg, Part::high};
  if (uses_cbw) {
    out_.emit(cbw);
  } else if (instruction.op == Op::sign_extend) {
    out_.emit(mov, high, low);
    out_.emit(shl, high, Immediate{1});
    out_.emit(sbb, high, high);
  } else {
    out_.emit(xor_, high, high);
  }
  out_.move(result, Register{low.reg});
}

void Expander::deliver(Reg low, Reg high) {
  std::array moves{Move{results_[0], Register{low}},
                   Move{results_.size() > 1 ? results_[1] : Operand(), Register{high}}};
  out_.move_all(moves);
}

void Expander::expand_multiplication(Mnemonic mnemonic) {
  Operand& left = inputs_[0];
  Operand& right = inputs_[1];
  if (left != Operand(ax) && (right == Operand(ax) || is<Immediate>(right))) std::swap(left, right);
  if (is<Immediate>(right)) {  // DX is about to be lost anyway
    out_.move(ax, left);
    out_.move(dx, right);
    right = dx;
  } else {
    out_.move(ax, left);
  }
  out_.emit(mnemonic, right);
  deliver(Reg::ax, Reg::dx);
}

Operand Expander::location_for_divisor(const Operand& given) {
  const bool must_move = is<Immediate>(given) || is_one_of(given, tied_registers);
  return must_move ? Register{out_.scratch(general_registers - tied_registers)} : given;
}

void Expander::expand_division(const MachineInstruction& instruction) {
  const bool is_signed = instruction.op == Op::signed_divide;
  const Operand given = inputs_.back();
  const Operand divisor = location_for_divisor(given);
  std::array moves{Move{divisor, given}, Move{ax, inputs_[0]},
                   is_signed ? Move{} : Move{dx, inputs_[1]}};
  out_.move_all(moves);
  if (!is_signed) {
    out_.emit(div, divisor);
    return deliver(Reg::ax, Reg::dx);
  }
  // -32768 / -1 must wrap, but IDIV would fault, so a divisor of -1 goes round it.
  const bool needs_guard = !is<Immediate>(given) || is_number(given, -1);
  const bool wants_quotient = !is<std::monostate>(results_[0]);
  if (needs_guard) {
    if (wants_quotient) out_.emit(neg, ax);
    if (!is<std::monostate>(results_[1])) out_.emit(xor_, dx, dx);
    out_.emit(cmp, divisor, Immediate{-1});
    out_.jump_if(Condition::e, local_label);
    if (wants_quotient) out_.emit(neg, ax);
  }
  out_.emit(cwd);
  out_.emit(idiv, divisor);
  if (needs_guard) out_.emit(label, local_label);
  deliver(Reg::ax, Reg::dx);
}

// Long division, with two digits of 16 bits. The first DIV is left out when it would give 0.
void Expander::expand_long_division() {
  const Operand given = inputs_[2];
  const Operand divisor = location_for_divisor(given);
  std::array moves{Move{divisor, given}, Move{ax, inputs_[0]}, Move{dx, inputs_[1]}};
  out_.move_all(moves);
  out_.release_all_but(tied_registers | registers_in(divisor));

  const Register high{out_.workplace(results_[1], {}, general_registers)};
  out_.emit(xor_, high, high);
  out_.emit(cmp, dx, divisor);
  out_.jump_if(Condition::b, local_label);
  out_.emit(xchg, ax, high);
  out_.emit(xchg, ax, dx);
  out_.emit(div, divisor);
  out_.emit(xchg, ax, high);
  out_.emit(label, local_label);
  out_.emit(div, divisor);
  std::array results{Move{results_[0], ax}, Move{results_[1], high}, Move{results_[2], dx}};
  out_.move_all(results);
}

void Expander::expand_comparison(const MachineInstruction& instruction) {
  Operand& left = inputs_[0];
  Operand& right = inputs_[1];
  if (instruction.op == Op::test && is<Immediate>(left)) std::swap(left, right);
  const bool needs_register = is<Memory>(left) && (is<Memory>(right) || tuning_.is_literal);
  if (is<Immediate>(left) || needs_register) left = out_.in_register(left, instruction.size);
  if (instruction.op == Op::compare && is<Register>(left) && is_number(right, 0) &&
      !tuning_.is_literal) {
    out_.emit(test, left, left);
  } else {
    out_.emit(instruction.op == Op::test ? test : cmp, left, right);
  }
}

void Expander::expand_set(const MachineInstruction& instruction) {
  const Register work{out_.workplace(results_[0], {}, general_registers)};
  if (instruction.condition == Condition::b || instruction.condition == Condition::ae) {
    out_.emit(sbb, work, work);
    out_.emit(instruction.condition == Condition::b ? neg : inc, work);
  } else {
    out_.emit(mov, work, Immediate{1});
    out_.jump_if(instruction.condition, local_label);
    out_.emit(dec, work);
    out_.emit(label, local_label);
  }
  out_.move(results_[0], work);
}

}  // namespace tacit::codegen
