// Three-address instructions, and the ways to visit their parts.
#pragma once

#include <optional>
#include <type_traits>
#include <variant>
#include <vector>

#include "ir/operations.h"
#include "support/source_file.h"
#include "support/variant.h"

namespace tacit::ir {

enum class VarId : std::uint32_t {};
enum class BlockId : std::uint32_t {};
enum class FunctionId : std::uint32_t {};

struct AddressOf {  // &a[offset], counted in bytes
  VarId variable;
  std::int16_t offset = 0;

  AddressOf plus(std::int32_t bytes) const {
    return {variable, static_cast<std::int16_t>(offset + bytes)};
  }
  bool operator==(const AddressOf&) const = default;
};

using Operand = std::variant<Constant, VarId, AddressOf>;

// The sum of two ints. When the base is an AddressOf, the access stays within that variable.
struct Address {
  Operand base;
  Operand offset = constant(0);
  bool operator==(const Address&) const = default;
};

struct Copy {  // x = y
  VarId result;
  Operand source;
};
struct Unary {  // x = -y
  VarId result;
  UnaryOp op;
  Operand operand;
};
struct Binary {  // x = y + z
  VarId result;
  BinaryOp op;
  Operand left;
  Operand right;
};
struct Load {  // x = a[i], x = *p
  VarId result;
  Address address;
  // It has been moved before the test that guards it, so a null pointer in it is no mistake.
  bool is_speculative = false;
};
struct Store {  // a[i] = x, *p = x
  Address address;
  Operand value;
};
struct Call {  // param y; x = call f, 1
  std::optional<VarId> result;
  FunctionId callee;
  std::vector<Operand> arguments;
};
using Operation = std::variant<Copy, Unary, Binary, Load, Store, Call>;

struct Instruction {
  Operation operation;
  Line line = Line::none;
};

struct Jump {
  BlockId target;
};
struct Branch {
  BinaryOp comparison;
  Operand left;
  Operand right;
  BlockId if_true;
  BlockId if_false;
};
struct Return {
  std::optional<Operand> value;
};
using Terminator = std::variant<Return, Jump, Branch>;

// The variable that an operation assigns, or null. It is as const as the operation.
template <class AnOperation>
auto* result_of(AnOperation& operation) {
  using Pointer = decltype(&as<Copy>(operation)->result);
  if (auto* binary = as<Binary>(operation)) return &binary->result;
  if (auto* copy = as<Copy>(operation)) return &copy->result;
  if (auto* load = as<Load>(operation)) return &load->result;
  if (auto* unary = as<Unary>(operation)) return &unary->result;
  auto* call = as<Call>(operation);
  return call != nullptr && call->result ? &*call->result : Pointer{};
}

// The address that a Load or a Store reaches, or null.
template <class AnOperation>
auto* address_in(AnOperation& operation) {
  if (auto* load = as<Load>(operation)) return &load->address;
  auto* store = as<Store>(operation);
  return store != nullptr ? &store->address : nullptr;
}

inline bool is_speculative(const Operation& operation) {
  const Load* load = as<Load>(operation);
  return load != nullptr && load->is_speculative;
}

inline void mark_speculative(Operation& operation) {
  if (Load* load = as<Load>(operation)) load->is_speculative = true;
}

template <class T, class Plain>
concept MaybeConst = std::is_same_v<std::remove_const_t<T>, Plain>;

void for_each_operand(MaybeConst<Operation> auto& operation, auto visit) {
  if (auto* binary = as<Binary>(operation)) {
    visit(binary->left);
    visit(binary->right);
  } else if (auto* copy = as<Copy>(operation)) {
    visit(copy->source);
  } else if (auto* unary = as<Unary>(operation)) {
    visit(unary->operand);
  } else if (auto* call = as<Call>(operation)) {
    for (auto& argument : call->arguments) visit(argument);
  } else {
    visit(address_in(operation)->base);
    visit(address_in(operation)->offset);
    if (auto* store = as<Store>(operation)) visit(store->value);
  }
}

void for_each_operand(MaybeConst<Terminator> auto& terminator, auto visit) {
  if (auto* branch = as<Branch>(terminator)) {
    visit(branch->left);
    visit(branch->right);
  } else if (auto* back = as<Return>(terminator); back != nullptr && back->value) {
    visit(*back->value);
  }
}

// Visits the variables whose values an operation or a terminator reads.
void for_each_use(const auto& code, auto visit) {
  for_each_operand(code, [&](const Operand& operand) {
    if (const VarId* variable = as<VarId>(operand)) visit(*variable);
  });
}

bool uses(const auto& code, VarId variable) {
  bool found = false;
  for_each_use(code, [&](VarId used) { found = found || used == variable; });
  return found;
}

void for_each_target(MaybeConst<Terminator> auto& terminator, auto visit) {
  if (auto* jump = as<Jump>(terminator)) {
    visit(jump->target);
  } else if (auto* branch = as<Branch>(terminator)) {
    visit(branch->if_true);
    visit(branch->if_false);
  }
}

// The variable that an operand reads or takes the address of, or null.
auto* variable_in(MaybeConst<Operand> auto& operand) {
  auto* address = as<AddressOf>(operand);
  return address != nullptr ? &address->variable : as<VarId>(operand);
}

inline bool is_constant(const Operand& operand, std::int32_t value) {
  const Constant* known = as<Constant>(operand);
  return known != nullptr && known->value == value;
}

// Whether the operation can divide by zero. Such an operation is never removed or moved earlier.
inline bool may_fault(const Operation& operation) {
  const Binary* binary = as<Binary>(operation);
  return binary != nullptr && traits_of(binary->op).family == Family::division &&
         (!is<Constant>(binary->right) || is_constant(binary->right, 0));
}

}  // namespace tacit::ir
