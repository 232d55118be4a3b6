// Code hoisting: what both sides of a branch compute is computed before it. That is shorter, and a
// value that every iteration of a loop needs can then be shared between iterations.
//
//        if c goto L;  x = i * 2;  ...  L: y = i * 2
//   =>   t = i * 2;  if c goto L;  x = t;  ...  L: y = t
#include <algorithm>

#include "ir/analysis/aliases.h"
#include "opt/analysis/expression.h"
#include "opt/analysis/induction_variables.h"
#include "opt/analysis/offsets.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr std::size_t hoisting_window = 16;

struct Offer {
  Instruction* instruction;
  Expression value;  // in terms of what the variables hold on entry to the block
};

// The arithmetic near the start of a block that could as well be done before it.
std::vector<Offer> offers_of(const Function& function, Block& block, const Aliases& aliases) {
  std::vector<Offer> offers;
  std::vector<std::pair<VarId, std::optional<Operand>>> assigned;  // with its source, if a copy
  const auto trace_to_entry = [&](Operand& operand) {
    const VarId* variable = as<VarId>(operand);
    if (variable == nullptr) return true;
    if (aliases.is_address_taken(*variable)) return false;
    const auto last = std::find_if(assigned.rbegin(), assigned.rend(),
                                   [&](const auto& entry) { return entry.first == *variable; });
    if (last == assigned.rend()) return true;
    operand = last->second.value_or(operand);
    return last->second.has_value();
  };
  for (Instruction& instruction : block.body) {
    const Operation& operation = instruction.operation;
    if (effects_of(operation).may_stop || assigned.size() == hoisting_window) break;
    std::optional<Expression> value = expression_of(function, operation);
    if (!value) {
      if (const VarId* result = result_of(operation)) assigned.emplace_back(*result, std::nullopt);
      continue;
    }
    const bool is_known = trace_to_entry(value->left) && trace_to_entry(value->right);
    assigned.emplace_back(*result_of(operation), is_known && is<Copy>(operation)
                                                     ? std::optional(value->left)
                                                     : std::nullopt);
    if (is_known && is<Binary>(operation) && effects_of(operation).is_pure() &&
        !step_of(function, operation))
      offers.push_back({&instruction, *value});
  }
  return offers;
}

// For speed only parts of addresses are moved, since other values would cost a copy and save
// nothing.
bool hoist_one(FunctionContext& context, Block& block, const Aliases& aliases,
               IdVector<VarId, bool>& is_offset) {
  Function& function = context.function;
  const auto& branch = std::get<Branch>(block.terminator);
  const std::vector<Offer> firsts = offers_of(function, function.blocks[branch.if_true], aliases);
  if (firsts.empty()) return false;
  for (const Offer& second : offers_of(function, function.blocks[branch.if_false], aliases)) {
    const auto first = std::find_if(firsts.begin(), firsts.end(),
                                    [&](const Offer& each) { return each.value == second.value; });
    const bool is_address = is_offset[*result_of(second.instruction->operation)];
    if (first == firsts.end() || (context.level == Level::speed && !is_address)) continue;
    const VarId shared = function.new_temporary(second.value.width);
    is_offset.add(is_address);
    block.body.push_back({assignment(shared, second.value), block.terminator_line});
    for (Instruction* instruction : {first->instruction, second.instruction}) {
      context.record("code hoisting", instruction->line, context.show(instruction->operation),
                     context.show(block.body.back().operation) + ", before the branch");
      instruction->operation = Copy{*result_of(instruction->operation), shared};
    }
    return true;
  }
  return false;
}

}  // namespace

bool hoist_code(FunctionContext& context) {
  const Aliases aliases(context.module.mod_ref, context.function);
  IdVector<VarId, bool> is_offset = offset_variables(context.function);
  const FlowGraph& graph = context.graph();
  bool changed = false;
  // Backwards, so that a value can rise past several branches.
  for (auto id = graph.reverse_postorder().rbegin(); id != graph.reverse_postorder().rend(); ++id) {
    const std::span<const BlockId> sides = graph.successors(*id);
    if (!is<Branch>(context.function.blocks[*id].terminator) || sides.size() != 2 ||
        graph.predecessors(sides[0]).size() != 1 || graph.predecessors(sides[1]).size() != 1)
      continue;
    while (hoist_one(context, context.function.blocks[*id], aliases, is_offset)) changed = true;
  }
  return changed;
}

}  // namespace tacit::opt
