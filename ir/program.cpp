#include "ir/program.h"

#include <algorithm>
#include <charconv>

namespace tacit::ir {

BlockId Function::new_block() { return blocks.add({"L" + std::to_string(++labels_made)}); }

void Function::reserve_label(std::string_view label) {
  std::uint32_t number = 0;
  if (label.starts_with('L'))
    std::from_chars(label.data() + 1, label.data() + label.size(), number);
  labels_made = std::max<std::uint64_t>(labels_made, number);
}

Width Function::width_of(const Operand& operand) const {
  if (const VarId* variable = as<VarId>(operand)) return variables[*variable].shape.width;
  const Constant* known = as<Constant>(operand);
  return known != nullptr ? known->width : Width::word;
}

bool Function::is_empty() const {
  const Block& first = blocks[entry_block];
  const Return* back = as<Return>(first.terminator);
  return first.body.empty() && back != nullptr && !back->value;
}

void Function::arrange_blocks(const std::vector<BlockId>& order) {
  IdVector<BlockId, BlockId> new_ids(blocks.size());
  IdVector<BlockId, Block> arranged;
  arranged.reserve(order.size());
  for (const BlockId old : order) new_ids[old] = arranged.add(std::move(blocks[old]));
  for (Block& block : arranged) {
    for_each_target(block.terminator, [&](BlockId& target) { target = new_ids[target]; });
  }
  blocks = std::move(arranged);
}

std::optional<GlobalId> Program::find_library_global(std::string_view name) const {
  for (const GlobalId id : globals.ids()) {
    if (globals[id].kind == GlobalKind::library && globals[id].name == name) return id;
  }
  return std::nullopt;
}

std::optional<FunctionId> Program::main() const {
  for (const FunctionId id : functions.ids()) {
    if (functions[id].origin == Origin::user && functions[id].name == "main") return id;
  }
  return std::nullopt;
}

IdVector<VarId, bool> mentioned_variables(const Function& function) {
  IdVector<VarId, bool> mentioned(function.variables.size());
  for_each_operand(function, [&](const Operand& operand) {
    if (const VarId* variable = variable_in(operand)) mentioned[*variable] = true;
  });
  for_each_operation(function, [&](const Operation& operation) {
    if (const VarId* result = result_of(operation)) mentioned[*result] = true;
  });
  return mentioned;
}

IdVector<VarId, bool> address_taken_variables(const Function& function) {
  IdVector<VarId, bool> address_taken(function.variables.size());
  for (const VarId id : function.variables.ids()) {
    const Variable& variable = function.variables[id];
    if (variable.storage == Storage::global || variable.shape.is_array() ||
        variable.stays_in_memory)
      address_taken[id] = true;
  }
  for_each_operand(function, [&](const Operand& operand) {
    if (const AddressOf* address = as<AddressOf>(operand)) address_taken[address->variable] = true;
  });
  return address_taken;
}

std::size_t instruction_count(const Function& function) {
  std::size_t count = 0;
  for (const Block& block : function.blocks) {
    const Switch* choice = as<Switch>(block.terminator);
    count += block.body.size() +
             (choice != nullptr ? choice->cases.size() : is<Branch>(block.terminator));
  }
  return count;
}

bool fits(const Call& call, const Function& caller, const Function& callee) {
  const auto are_alike = [&](const Operand& argument, VarId parameter) {
    return caller.width_of(argument) == callee.width_of(parameter);
  };
  return !callee.is_variadic && (!call.result || caller.width_of(*call.result) == callee.result) &&
         std::equal(call.arguments.begin(), call.arguments.end(), callee.parameters.begin(),
                    callee.parameters.end(), are_alike);
}

bool assigns(const Operation& operation, VarId variable) {
  const VarId* result = result_of(operation);
  return result != nullptr && *result == variable;
}

bool assigns(const Block& block, VarId variable) {
  return std::any_of(block.body.begin(), block.body.end(),
                     [&](const Instruction& at) { return assigns(at.operation, variable); });
}

}  // namespace tacit::ir
