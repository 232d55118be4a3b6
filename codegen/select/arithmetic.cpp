// Arithmetic and comparisons. A long is done a word at a time, with the carry flag between:
//
//   x = y + z    =>    x.low = y.low + z.low;  x.high = y.high + z.high + carry
#include "codegen/select/selector.h"

#include <algorithm>
#include <stdexcept>

namespace tacit::codegen {

using ir::BinaryOp;

namespace {

constexpr int word_bits = 16;

bool is_number(const Value& value, std::int32_t number) {
  return value == Value(Immediate{number});
}

bool is_plain_number(const Value& value) {
  const Immediate* known = as<Immediate>(value);
  return known != nullptr && known->symbol == SymbolId::none;
}

// The carry flag becomes a number with no jump, so a comparison is put in its terms if it can be.
ir::Binary by_carry(const ir::Binary& test) {
  const auto& [result, op, left, right] = test;
  const ir::Constant* known = as<ir::Constant>(right);
  if (is_constant(right, 0) && (op == BinaryOp::equal || op == BinaryOp::not_equal)) {
    return {result, op == BinaryOp::equal ? BinaryOp::below : BinaryOp::above_equal, left,
            ir::constant(1, known->width)};
  }
  const bool can_turn = known == nullptr && (op == BinaryOp::above || op == BinaryOp::below_equal);
  return can_turn ? ir::Binary{result, mirrored(op), right, left} : test;
}

Condition condition_for(BinaryOp comparison) {
  using enum Condition;
  switch (comparison) {
    case BinaryOp::equal: return e;
    case BinaryOp::not_equal: return ne;
    case BinaryOp::less: return l;
    case BinaryOp::less_equal: return le;
    case BinaryOp::greater: return g;
    case BinaryOp::greater_equal: return ge;
    case BinaryOp::below: return b;
    case BinaryOp::below_equal: return be;
    case BinaryOp::above: return a;
    case BinaryOp::above_equal: return ae;
    default: throw std::logic_error("no condition is known for a comparison");
  }
}

}  // namespace

void Selector::select(const ir::Unary& unary) {
  const Halves result = location_of(unary.result);
  const Halves operand = value_of(unary.operand);
  const Size size = size_of(unary.result);
  if (unary.op == ir::UnaryOp::truncate) {
    Value low = operand.low;
    if (MemoryOperand* access = as<MemoryOperand>(low)) access->fixed.size = size;
    move(result.low, low, size);
  } else if (unary.op == ir::UnaryOp::complement) {
    add(Op::complement, {result.low}, {operand.low}, size);
    if (is_long(unary.result)) add(Op::complement, {result.high}, {operand.high});
  } else if (unary.op == ir::UnaryOp::negate && is_long(unary.result)) {
    sum(Op::subtract, result, {Immediate{0}, Immediate{0}}, operand, size);
  } else if (unary.op == ir::UnaryOp::negate) {
    add(Op::negate, {result.low}, {operand.low}, size);
  } else {
    const bool is_signed = unary.op == ir::UnaryOp::sign_extend;
    const Op widening = is_signed ? Op::sign_extend : Op::zero_extend;
    add(size_of(unary.operand) == Size::byte ? widening : Op::move, {result.low}, {operand.low});
    if (!is_long(unary.result)) return;
    if (is_signed) {
      add(Op::signed_shift_right, {result.high}, {result.low, Immediate{word_bits - 1}});
    } else {
      move(result.high, Immediate{0});
    }
  }
}

// One half of a long is often all zeroes or all ones.
void Selector::bitwise(Op op, const Value& result, Value left, Value right, Size size) {
  if (is<Immediate>(left)) std::swap(left, right);
  const int neutral = op == Op::bit_and ? -1 : 0;
  if (is_number(right, neutral)) {
    move(result, left, size);
  } else if (is_number(right, ~neutral) && op != Op::bit_xor) {
    move(result, right, size);
  } else {
    add(op, {result}, {left, right}, size);
  }
}

void Selector::sum(Op op, const Halves& result, const Halves& left, const Halves& right,
                   Size size) {
  const bool has_carry = !is<std::monostate>(result.high);
  add(op, {result.low}, {left.low, right.low}, size).sets_flags = has_carry;
  if (!has_carry) return;
  add(op == Op::add ? Op::add_with_carry : Op::subtract_with_borrow, {result.high},
      {left.high, right.high});
}

// A division of the same numbers, a little earlier in this block.
MachineInstruction* Selector::division_at_hand(Op op, const Values& inputs) {
  constexpr int search_limit = 24;
  std::vector<MachineInstruction>& instructions = machine_.blocks[block_].instructions;
  for (auto instruction = instructions.rbegin();
       instruction != instructions.rend() && instruction - instructions.rbegin() < search_limit;
       ++instruction) {
    for (const Value& input : inputs) {
      if (is<MemoryOperand>(input) ||
          std::count(instruction->results.begin(), instruction->results.end(), input) > 0)
        return nullptr;
    }
    if (instruction->op == op && instruction->inputs == inputs) return &*instruction;
  }
  return nullptr;
}

// One DIV gives both the quotient and the remainder.
void Selector::divide(Op op, Values results, Values inputs) {
  MachineInstruction* earlier =
      convention_.tuning.variables_have_registers ? division_at_hand(op, inputs) : nullptr;
  std::vector<std::size_t> wanted;
  for (std::size_t i = 0; i < results.size() && earlier != nullptr; ++i) {
    if (is<std::monostate>(results[i])) continue;
    wanted.push_back(i);
    if (!is<std::monostate>(earlier->results[i])) earlier = nullptr;
  }
  if (earlier == nullptr) {
    add(op, std::move(results), std::move(inputs));
    return;
  }
  for (const std::size_t i : wanted) earlier->results[i] = new_vreg();
  const Values given = earlier->results;
  for (const std::size_t i : wanted) move(results[i], given[i]);
}

// The product of the two high words lies wholly beyond 32 bits.
void Selector::long_product(const Halves& result, const Halves& left, const Halves& right) {
  Values cross_products;
  for (const auto& [high, low] :
       {std::pair{left.high, right.low}, std::pair{right.high, left.low}}) {
    if (is_number(high, 0) || is_number(low, 0)) continue;
    cross_products.emplace_back(new_vreg());
    add(Op::multiply, {cross_products.back(), {}}, {high, low});
  }
  if (cross_products.size() == 2) cross_products = {computed(Op::add, cross_products)};
  const Value high = cross_products.empty() ? result.high : new_vreg();
  add(Op::multiply, {result.low, high}, {left.low, right.low});
  if (!cross_products.empty()) add(Op::add, {result.high}, {high, cross_products.front()});
}

void Selector::shift(Op op, const Halves& result, const Halves& value, const Value& count) {
  const bool is_wide = !is<std::monostate>(result.high);
  if (!is_plain_number(count)) {  // the 8086, unlike the language, would shift by all of it
    add(op, {result.low}, {value.low, computed(Op::bit_and, {count, Immediate{word_bits - 1}})});
    return;
  }
  const int bits = std::get<Immediate>(count).value & (is_wide ? 2 * word_bits - 1 : word_bits - 1);
  const auto shift_word = [&](const Value& to, const Value& from) {
    if (bits % word_bits == 0) return move(to, from);
    add(op, {to}, {from, Immediate{bits % word_bits}});
  };
  if (!is_wide) {
    shift_word(result.low, value.low);
  } else if (bits < word_bits) {
    add(op, {result.low, result.high}, {value.low, value.high, Immediate{bits}});
  } else if (op == Op::shift_left) {
    shift_word(result.high, value.low);
    move(result.low, Immediate{0});
  } else if (op == Op::shift_right) {
    shift_word(result.low, value.high);
    move(result.high, Immediate{0});
  } else {
    shift_word(result.low, value.high);
    add(op, {result.high}, {result.low, Immediate{word_bits - 1}});
  }
}

void Selector::select(const ir::Binary& binary) {
  const Halves result = location_of(binary.result);
  if (is_comparison(binary.op)) {
    const ir::Binary test = by_carry(binary);
    const Condition condition = compare(test.op, test.left, test.right);
    add(Op::set, {result.low}, {}).condition = condition;
    return;
  }
  const Halves left = value_of(binary.left);
  const Halves right = value_of(binary.right);
  const Size size = size_of(binary.result);
  const auto by_halves = [&](Op op) {
    bitwise(op, result.low, left.low, right.low, size);
    if (is_long(binary.result)) bitwise(op, result.high, left.high, right.high, size);
  };
  const auto on_words = [&](Op op, const Value& first, const Value& second) {
    add(op, {first, second}, {left.low, right.low});
  };
  const auto unsigned_division = [&](const Value& quotient, const Value& remainder) {
    divide(Op::divide, {quotient, remainder}, {left.low, Immediate{0}, right.low});
  };
  // The low word of a product is the same with signs or without, and MUL is quicker than IMUL.
  const Op product = convention_.tuning.is_literal ? Op::signed_multiply : Op::multiply;
  switch (binary.op) {
    case BinaryOp::add: return sum(Op::add, result, left, right, size);
    case BinaryOp::subtract: return sum(Op::subtract, result, left, right, size);
    case BinaryOp::multiply:
      return is_long(binary.result) ? long_product(result, left, right)
                                    : on_words(product, result.low, {});
    case BinaryOp::divide:
      return divide(Op::signed_divide, {result.low, {}}, {left.low, right.low});
    case BinaryOp::remainder:
      return divide(Op::signed_divide, {{}, result.low}, {left.low, right.low});
    case BinaryOp::unsigned_divide: return unsigned_division(result.low, {});
    case BinaryOp::unsigned_remainder: return unsigned_division({}, result.low);
    case BinaryOp::bit_and: return by_halves(Op::bit_and);
    case BinaryOp::bit_or: return by_halves(Op::bit_or);
    case BinaryOp::bit_xor: return by_halves(Op::bit_xor);
    case BinaryOp::shift_left: return shift(Op::shift_left, result, left, right.low);
    case BinaryOp::shift_right: return shift(Op::signed_shift_right, result, left, right.low);
    case BinaryOp::unsigned_shift_right: return shift(Op::shift_right, result, left, right.low);
    case BinaryOp::wide_multiply: return on_words(Op::signed_multiply, result.low, result.high);
    case BinaryOp::unsigned_wide_multiply: return on_words(Op::multiply, result.low, result.high);
    default: throw std::logic_error("no instruction is known for an operator");
  }
}

Condition Selector::compare(BinaryOp op, const ir::Operand& left, const ir::Operand& right) {
  Halves first = value_of(left);
  Halves second = value_of(right);
  if (!is<ir::VarId>(left)) {
    std::swap(first, second);
    op = mirrored(op);
  }
  const bool is_with_zero =
      is_number(second.low, 0) && (!is_long(left) || is_number(second.high, 0));
  if (is_with_zero && (op == BinaryOp::less || op == BinaryOp::greater_equal)) {
    add(Op::compare, {}, {is_long(left) ? first.high : first.low, Immediate{0}}, size_of(left))
        .sets_flags = true;
    return op == BinaryOp::less ? Condition::s : Condition::ns;
  }
  if (is_long(left)) return compare_longs(op, first, second);
  add(Op::compare, {}, {first.low, second.low}, size_of(left)).sets_flags = true;
  return condition_for(op);
}

Condition Selector::compare_longs(BinaryOp op, Halves left, Halves right) {
  if (op == BinaryOp::equal || op == BinaryOp::not_equal) {
    const auto difference = [&](const Value& a, const Value& b) {
      return is_number(b, 0) ? a : computed(Op::bit_xor, {a, b});
    };
    const Value low = difference(left.low, right.low);
    const Value any = computed(Op::bit_or, {low, difference(left.high, right.high)});
    add(Op::compare, {}, {any, Immediate{0}}).sets_flags = true;
    return condition_for(op);
  }
  // After a subtraction with borrow the zero flag speaks only of the high word, so only "less" and
  // its opposite can be read from the flags.
  const std::string_view spelling = traits_of(op).spelling;
  if (spelling == ">" || spelling == "<=") {
    std::swap(left, right);
    op = mirrored(op);
  }
  add(Op::compare, {}, {left.low, right.low}).sets_flags = true;
  add(Op::subtract_with_borrow, {new_vreg()}, {left.high, right.high}).sets_flags = true;
  return condition_for(op);
}

}  // namespace tacit::codegen
