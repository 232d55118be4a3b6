#include "codegen/expand/expander.h"

namespace tacit::codegen {

using enum Mnemonic;

Expander::Expander(const Routine& routine, const Conventions& conventions, RegSet usable)
    : routine_(routine),
      conventions_(conventions),
      level_(conventions[routine.id].level),
      usable_(usable),
      out_(usable) {}

const std::vector<Instruction>& Expander::expand(const Step& step, const Places& places,
                                                 RegSet occupied) {
  places_ = &places;
  for_each_written(step, [&](PieceId piece) {
    if (const std::optional<Reg> reg = places[piece]) occupied.erase(*reg);
  });
  out_.start(occupied, step.reads_flags());
  find_operands(step);
  dispatch(step);
  out_.finish();
  return out_.code();
}

// The low byte of SI, DI or BP has no name, so there the whole register stands for it.
void Expander::find_place(PieceId piece, Size size, Operand& place) const {
  if (const std::optional<Reg> reg = (*places_)[piece]) {
    place = in_size(*reg, byte_registers.contains(*reg) ? size : Size::word);
  } else {
    place.emplace<Memory>(routine_.pieces[piece].home).size = size;
  }
}

Operand Expander::place_of(PieceId piece, Size size) const {
  Operand place;
  find_place(piece, size, place);
  return place;
}

void Expander::find_operands(const Step& step) {
  const Cell* indirect = nullptr;
  const auto find = [&](const Value& value, Size size, Operand& operand) {
    if (const PieceId* piece = as<PieceId>(value)) {
      find_place(*piece, size, operand);
    } else if (const Immediate* known = as<Immediate>(value)) {
      operand = size == Size::byte ? Immediate{ir::constant(known->value, ir::Width::byte).value}
                                   : *known;
    } else if (const Cell* cell = as<Cell>(value); cell != nullptr && cell->is_indirect()) {
      indirect = cell;
    } else if (cell != nullptr) {
      operand = cell->fixed;
    }
  };
  const bool widens = step.op == Op::zero_extend || step.op == Op::sign_extend;
  inputs_.clear();
  results_.clear();
  for (const Value& input : step.inputs) {
    find(input, widens ? Size::byte : step.size, inputs_.emplace_back());
    out_.hold(inputs_.back());
  }
  for (const Value& result : step.results) find(result, step.size, results_.emplace_back());
  if (indirect == nullptr) return;

  const Operand base = place_of(indirect->base.value(), Size::word);
  const Operand index = indirect->index ? place_of(*indirect->index, Size::word) : Operand();
  out_.hold(base);
  out_.hold(index);
  const Memory memory = out_.address(indirect->fixed, base, index);
  const auto fill_in = [&](const std::vector<Value>& values, std::vector<Operand>& operands) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Cell* cell = as<Cell>(values[i]);
      if (cell != nullptr && cell->is_indirect()) out_.hold(operands[i] = memory);
    }
  };
  fill_in(step.inputs, inputs_);
  fill_in(step.results, results_);
  out_.release(memory);
}

void Expander::dispatch(const Step& step) {
  switch (step.op) {
    case Op::move:
    case Op::transfer:
    case Op::restore:
    case Op::load_address: return expand_move(step);
    case Op::add: return expand_two_operands(step, add);
    case Op::add_with_carry: return expand_two_operands(step, adc);
    case Op::subtract: return expand_two_operands(step, sub);
    case Op::subtract_with_borrow: return expand_two_operands(step, sbb);
    case Op::bit_and: return expand_two_operands(step, and_);
    case Op::bit_or: return expand_two_operands(step, or_);
    case Op::bit_xor: return expand_two_operands(step, xor_);
    case Op::negate: return expand_one_operand(step, neg);
    case Op::complement: return expand_one_operand(step, not_);
    case Op::shift_left: return expand_shift(shl);
    case Op::shift_right: return expand_shift(shr);
    case Op::signed_shift_right: return expand_shift(sar);
    case Op::zero_extend:
    case Op::sign_extend: return expand_extension(step);
    case Op::multiply: return expand_multiplication(mul);
    case Op::signed_multiply: return expand_multiplication(imul);
    case Op::divide:
    case Op::signed_divide: return expand_division(step);
    case Op::long_divide: return expand_long_division();
    case Op::compare:
    case Op::test: return expand_comparison(step);
    case Op::set: return expand_set(step);
    case Op::enter: return expand_enter();
    case Op::call: return expand_call(step);
    case Op::leave: return expand_leave();
    case Op::stack_pointer: return out_.emit(Mnemonic::mov, results_[0], Register{Reg::sp});
    case Op::write_byte:
    case Op::read_bytes:
    case Op::exit: return expand_dos_call(step);
    case Op::fill_bytes:
    case Op::fill_words:
    case Op::copy_bytes:
    case Op::copy_words:
    case Op::copy_apart: return expand_string_operation(step.op);
  }
}

void Expander::expand_move(const Step& step) {
  const Operand& result = results_[0];
  const Operand& input = inputs_[0];
  if (step.op == Op::restore && is<Memory>(result)) return;
  if (step.op == Op::load_address) {
    const Register work{out_.workplace(result, {}, general_registers)};
    out_.emit(lea, work, input);
    out_.move(result, work);
  } else if (const Immediate* address = as<Immediate>(step.inputs[0]);
             step.size == Size::byte && (address != nullptr ? address->symbol != SymbolId::none
                                                            : size_of(input) == Size::word)) {
    const Operand word = address != nullptr ? *address : input;
    out_.move(result, Register{out_.take(result, word, Size::word, byte_registers).reg, Part::low});
  } else {
    out_.move(result, input);
  }
}

}  // namespace tacit::codegen
