// Floating point. A float or a double stays in memory, as a struct does, and each operation on it
// is a call to the library:
//
//   a = b + c    =>    call __floating_add(&real, &b, &c, 8);  copy real to a
#include <bit>
#include <cmath>
#include <limits>

#include "ir/lower/lowering.h"

namespace tacit::ir {
namespace {

constexpr std::uint32_t double_size = 8;

// The outcomes of __floating_compare for which a comparison holds.
int outcomes_of(ast::BinaryOp op) {
  constexpr int below = 1;
  constexpr int equal = 2;
  constexpr int above = 4;
  constexpr int unordered = 8;
  switch (op) {
    case ast::BinaryOp::equal: return equal;
    case ast::BinaryOp::less: return below;
    case ast::BinaryOp::less_equal: return below | equal;
    case ast::BinaryOp::greater: return above;
    case ast::BinaryOp::greater_equal: return above | equal;
    default: return below | above | unordered;
  }
}

}  // namespace

std::vector<Datum> words_of(double value, const ast::Type* floating) {
  if (std::isnan(value))
    value = std::numeric_limits<double>::quiet_NaN();  // the library's only one
  const std::uint64_t bits = ast::size_of(floating) == double_size
                                 ? std::bit_cast<std::uint64_t>(value)
                                 : std::bit_cast<std::uint32_t>(static_cast<float>(value));
  std::vector<Datum> words;
  for (std::uint32_t offset = 0; offset < ast::size_of(floating); offset += 2)
    words.emplace_back(constant(static_cast<std::uint16_t>(bits >> 8 * offset)));
  return words;
}

GlobalId UnitLowering::global_of(double value, const ast::Type* floating) {
  const auto [entry, is_new] =
      reals_.try_emplace({std::bit_cast<std::uint64_t>(value), ast::size_of(floating)});
  if (is_new) {
    entry->second =
        program_.globals.add({"real" + std::to_string(reals_.size()),
                              origin_ == Origin::user ? GlobalKind::declared : GlobalKind::library,
                              shape_of(floating), words_of(value, floating)});
  }
  return entry->second;
}

Operand FunctionLowering::floating_constant(double value, const ast::Type* type) {
  return AddressOf{variable_of(unit_.global_of(value, type))};
}

// No value outlives its statement, so each statement uses the same few.
Operand FunctionLowering::floating_temporary() {
  if (floating_temporaries_used_ == floating_temporaries_.size())
    floating_temporaries_.push_back(
        code_.function().variables.add({"partial", Storage::local, {Width::word, double_size}}));
  return AddressOf{floating_temporaries_[floating_temporaries_used_++]};
}

Operand FunctionLowering::floating_copy(Operand value, const ast::Type* type) {
  const Operand copy = floating_temporary();
  copy_bytes(copy, value, ast::size_of(type));
  return copy;
}

// Each routine takes the size last. One with no result in a register takes a place for it first.
Operand FunctionLowering::call_floating(RuntimeRoutine routine, std::vector<Operand> arguments,
                                        const ast::Type* type) {
  Call call{std::nullopt, library_function(unit_.program(), routine), std::move(arguments)};
  call.arguments.emplace_back(constant(ast::size_of(type)));
  if (const std::optional<Width> width = unit_.program().functions[call.callee].result) {
    call.result = code_.function().new_temporary(*width);
  } else {
    call.arguments.insert(call.arguments.begin(), floating_temporary());
  }
  const Operand result = call.result ? *call.result : call.arguments.front();
  code_.add(std::move(call));
  return result;
}

Operand FunctionLowering::floating_arithmetic(ast::BinaryOp op, Operand left, Operand right,
                                              const ast::Type* type) {
  using enum RuntimeRoutine;
  if (ast::is_comparison(op)) {
    const Operand outcome = call_floating(floating_compare, {left, right}, type);
    return code_.binary(BinaryOp::not_equal,
                        code_.binary(BinaryOp::bit_and, outcome, constant(outcomes_of(op))),
                        constant(0));
  }
  return call_floating(op == ast::BinaryOp::add        ? floating_add
                       : op == ast::BinaryOp::subtract ? floating_subtract
                       : op == ast::BinaryOp::multiply ? floating_multiply
                                                       : floating_divide,
                       {left, right}, type);
}

Operand FunctionLowering::floating_negation(Operand operand, const ast::Type* type) {
  const Address top{floating_copy(operand, type), constant(ast::size_of(type) - 2)};
  code_.add(Store{
      top, code_.binary(BinaryOp::bit_xor, code_.load(top, Width::word), constant(INT16_MIN))});
  return top.base;
}

Operand FunctionLowering::floating_conversion(Operand operand, const ast::Type* from,
                                              const ast::Type* to) {
  using enum RuntimeRoutine;
  if (!ast::is_floating(from))
    return call_floating(ast::is_signed(from) ? floating_from_long : floating_from_unsigned,
                         {code_.resized(operand, Width::dword, ast::is_signed(from))}, to);
  if (ast::is_floating(to))
    return ast::are_compatible(from, to) ? operand
                                         : call_floating(floating_resize, {operand}, from);
  const Operand whole = ast::is_bool(to) ? floating_arithmetic(ast::BinaryOp::not_equal, operand,
                                                               floating_constant(0, from), from)
                                         : call_floating(floating_to_long, {operand}, from);
  return code_.resized(whole, width_of(to), true);
}

}  // namespace tacit::ir
