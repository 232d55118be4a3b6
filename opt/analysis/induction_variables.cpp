#include "opt/analysis/induction_variables.h"

#include <algorithm>

#include "opt/analysis/expression.h"

namespace tacit::opt {

using namespace ir;

std::optional<std::int64_t> step_of(const Function& function, const Operation& operation) {
  const Binary* binary = as<Binary>(operation);
  if (binary == nullptr || binary->left != Operand(binary->result)) return std::nullopt;
  const std::optional<Displaced> moved = as_displaced(expression_of(function, operation));
  return moved ? std::optional(moved->distance) : std::nullopt;
}

std::optional<Constant> constant_at_end(const Block& block, VarId variable) {
  const auto last =
      std::find_if(block.body.rbegin(), block.body.rend(),
                   [&](const Instruction& at) { return assigns(at.operation, variable); });
  const Copy* copy = last != block.body.rend() ? as<Copy>(last->operation) : nullptr;
  if (copy == nullptr || !is<Constant>(copy->source)) return std::nullopt;
  return std::get<Constant>(copy->source);
}

InductionVariables::InductionVariables(const Function& function, const Loop& loop,
                                       const IdVector<VarId, bool>& address_taken)
    : address_taken_(address_taken) {
  for (const BlockId block : loop.blocks) {
    for (const auto& [operation, line] : function.blocks[block].body) {
      const VarId* result = result_of(operation);
      if (result == nullptr) continue;
      Assignments& found = assignments_[*result];
      found.blocks.push_back(block);
      found.are_all_steps = found.are_all_steps && step_of(function, operation);
    }
  }
}

bool InductionVariables::is_basic(const Operand& operand) const {
  const VarId* variable = as<VarId>(operand);
  if (variable == nullptr || address_taken_[*variable]) return false;
  const auto found = assignments_.find(*variable);
  return found != assignments_.end() && found->second.are_all_steps;
}

bool InductionVariables::is_invariant(const Operand& operand) const {
  const VarId* variable = as<VarId>(operand);
  return variable == nullptr || (!address_taken_[*variable] && !assignments_.contains(*variable));
}

bool InductionVariables::is_address_taken(const Operand& operand) const {
  const VarId* variable = as<VarId>(operand);
  return variable != nullptr && address_taken_[*variable];
}

bool DerivedVariables::read(const Operation& operation) {
  const std::size_t position = position_++;
  const VarId* result = result_of(operation);
  if (result == nullptr) return false;
  if (induction_.is_basic(*result)) {
    last_steps_[*result] = position;
    return false;
  }
  std::optional<Linear> value = computed_by(operation);
  known_.erase(*result);
  if (!value || function_.width_of(*result) != Width::word || induction_.is_address_taken(*result))
    return false;
  value->recipe.push_back(position);
  known_.emplace(*result, Known{std::move(*value), position});
  return true;
}

std::optional<Linear> DerivedVariables::of(const Operand& operand) const {
  constexpr std::size_t longest_recipe = 24;
  const VarId* variable = as<VarId>(operand);
  if (variable == nullptr) return std::nullopt;
  if (induction_.is_basic(operand)) return Linear{*variable, 1, {}};
  const auto found = known_.find(*variable);
  if (found == known_.end() || found->second.value.recipe.size() > longest_recipe)
    return std::nullopt;
  Linear value = found->second.value;
  const auto step = last_steps_.find(value.counter);
  if (step != last_steps_.end() && step->second > found->second.position) value.is_current = false;
  return value;
}

std::optional<Linear> DerivedVariables::computed_by(const Operation& operation) const {
  if (const Copy* copy = as<Copy>(operation)) return of(copy->source);
  const Binary* binary = as<Binary>(operation);
  if (binary == nullptr) return std::nullopt;
  if (binary->op == BinaryOp::add || binary->op == BinaryOp::subtract) return sum(*binary);
  const Constant* known = as<Constant>(binary->right);
  std::optional<Linear> value = of(binary->left);
  if (!value || known == nullptr ||
      (binary->op != BinaryOp::multiply && binary->op != BinaryOp::shift_left))
    return std::nullopt;
  value->scale = static_cast<std::uint16_t>(
      evaluate(binary->op, constant(value->scale), *known).value().value);
  return value;
}

std::optional<Linear> DerivedVariables::sum(const Binary& binary) const {
  std::optional<Linear> left = of(binary.left);
  std::optional<Linear> right = of(binary.right);
  if (right && binary.op == BinaryOp::subtract) right->scale = -right->scale;
  if (induction_.is_invariant(binary.right)) return left;
  if (induction_.is_invariant(binary.left)) return right;
  if (!left || !right || left->counter != right->counter) return std::nullopt;
  Linear both{left->counter,
              static_cast<std::uint16_t>(left->scale + right->scale),
              {},
              left->is_current && right->is_current};
  std::set_union(left->recipe.begin(), left->recipe.end(), right->recipe.begin(),
                 right->recipe.end(), std::back_inserter(both.recipe));
  return both;
}

bool leaves(FunctionContext& context, LoopId loop, BlockId block) {
  const std::span<const BlockId> next = context.graph().successors(block);
  return std::any_of(next.begin(), next.end(),
                     [&](BlockId to) { return !context.loops().contains(loop, to); });
}

std::size_t exit_count(FunctionContext& context, LoopId loop) {
  const std::vector<BlockId>& blocks = context.loops()[loop].blocks;
  return std::count_if(blocks.begin(), blocks.end(),
                       [&](BlockId block) { return leaves(context, loop, block); });
}

bool runs_once_an_iteration(FunctionContext& context, LoopId loop, BlockId block) {
  const std::span<const BlockId> before =
      context.graph().predecessors(context.loops()[loop].header);
  return context.loops().innermost(block) == loop &&
         std::all_of(before.begin(), before.end(), [&](BlockId from) {
           return !context.loops().contains(loop, from) ||
                  context.dominators().dominates(block, from);
         });
}

}  // namespace tacit::opt
