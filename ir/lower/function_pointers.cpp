// Pointers to functions. The whole program is in view, so each function whose address is taken gets
// a number, and a call through a pointer goes to a dispatcher that picks by it:
//
//   y = (*p)(x)    =>    param p;  param x;  y = call dispatch, 2
//
// Every call is then a direct one, and can be inlined and given registers like any other.
#include <algorithm>

#include "ir/lower/lowering.h"
#include "ir/print/printer.h"

namespace tacit::ir {
namespace {

constexpr std::size_t most_tried_in_turn = 3;

struct Target {
  std::int32_t number;
  FunctionId function;
  std::size_t argument_count;
  auto operator<=>(const Target&) const = default;
};

// A result may be ignored.
bool fits(const Function& function, const CallType& call_type) {
  const std::size_t fixed = function.fixed_parameter_count();
  if (call_type.parameters.size() < fixed ||
      (call_type.parameters.size() > fixed && !function.is_variadic && call_type.has_prototype))
    return false;
  for (std::size_t i = 0; i < fixed; ++i) {
    if (function.width_of(function.parameters[i]) != call_type.parameters[i]) return false;
  }
  return !call_type.result || call_type.result == function.result;
}

// By binary search.
void choose(Builder& code, std::span<const Target> targets, BlockId otherwise) {
  const std::vector<VarId> parameters = code.function().parameters;
  if (targets.size() > most_tried_in_turn) {
    const std::size_t half = targets.size() / 2;
    const Branch branch{BinaryOp::below, parameters.front(), constant(targets[half].number),
                        code.new_block(), code.new_block()};
    code.end(branch);
    code.start(branch.if_true);
    choose(code, targets.first(half), otherwise);
    code.start(branch.if_false);
    return choose(code, targets.subspan(half), otherwise);
  }
  for (const auto& [number, function, count] : targets) {
    const Branch branch{BinaryOp::equal, parameters.front(), constant(number), code.new_block(),
                        code.new_block()};
    code.end(branch);
    code.start(branch.if_true);
    Call call{std::nullopt,
              function,
              {parameters.begin() + 1, parameters.begin() + 1 + std::ptrdiff_t(count)}};
    if (const std::optional<Width> width = code.function().result)
      call.result = code.function().new_temporary(*width);
    code.add(call);
    code.end(Return{call.result});
    code.start(branch.if_false);
  }
  code.end(Jump{otherwise});
}

}  // namespace

Constant UnitLowering::pointer_to(const ast::Symbol* function) {
  const FunctionId id = function_of(function);
  return constant(pointers_.try_emplace(id, pointers_.size() + 1).first->second);
}

void UnitLowering::note_address_as(const ast::Type* type) {
  if (origin_ != Origin::library && ast::is_integer(type) && !ast::is_bool(type))
    program_.computes_addresses = true;
}

void UnitLowering::note_number_as(Constant number, const ast::Type* type) {
  constexpr std::int32_t first_argument_block = 0x5C;  // in DOS's prefix
  if (ast::is_pointer(type) && number.value >= first_argument_block &&
      number.value < program_.null_zone_end)
    program_.null_zone_end = first_argument_block;
}

FunctionId UnitLowering::dispatcher(const CallType& call_type) {
  const auto [entry, is_new] = dispatchers_.try_emplace(call_type);
  if (is_new)
    entry->second = program_.functions.add({.name = "dispatch", .result = call_type.result});
  return entry->second;
}

Function UnitLowering::dispatcher_body(const CallType& call_type, Function signature) {
  signature.parameters.push_back(signature.variables.add({"function", Storage::local}));
  for (const Width width : call_type.parameters)
    signature.parameters.push_back(signature.variables.add({"argument", Storage::local, {width}}));
  std::vector<Target> targets;
  for (const auto& [function, number] : pointers_) {
    const Function& callee = program_.functions[function];
    if (fits(callee, call_type))
      targets.push_back(
          {number, function,
           callee.is_variadic ? call_type.parameters.size() : callee.parameters.size()});
  }
  std::sort(targets.begin(), targets.end());

  Builder code(std::move(signature));
  const BlockId otherwise = code.new_block();
  choose(code, targets, otherwise);
  code.start(otherwise);
  code.add(Call{std::nullopt, library_function("__bad_call")});
  Function function = code.finish();
  number_labels(function);
  return function;
}

}  // namespace tacit::ir
