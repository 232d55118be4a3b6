// Constant and copy propagation: a variable is replaced by what it is known to hold. See Muchnick,
// "Advanced Compiler Design and Implementation", 12.5 and 12.6.
//
//   x = 5;  y = x + z    =>    x = 5;  y = 5 + z
//   x = w;  y = x + z    =>    x = w;  y = w + z
#include "opt/simplify/rules.h"

namespace tacit::opt {

using namespace ir;

std::optional<Constant> initial_value(const Program& program, const Variable& variable) {
  if (variable.storage != Storage::global || variable.shape.is_array()) return std::nullopt;
  const Global& global = program.globals[variable.global];
  if (global.kind == GlobalKind::outside) return std::nullopt;
  if (global.initial.empty()) return constant(0, global.shape.width);
  const Constant* known = as<Constant>(global.initial.front());
  return known != nullptr ? std::optional(*known) : std::nullopt;
}

std::optional<Operand> propagate_constant(const Operand& operand, Site& site) {
  const Range range = site.available.range(operand);
  if (range.low == range.high) return constant(range.low, site.width_of(operand));
  const Expression* definition = site.available.definition(operand);
  if (definition != nullptr && is<Identity>(definition->op) && !is<VarId>(definition->left)) {
    return definition->left;
  }
  // A global that nothing ever writes keeps its first value.
  const ModuleContext& module = site.context.module;
  const Variable& variable = site.context.function.variables[std::get<VarId>(operand)];
  if (variable.storage != Storage::global || !module.program.is_runnable ||
      module.mod_ref.is_ever_written(variable.global)) {
    return std::nullopt;
  }
  return initial_value(module.program, variable);
}

std::optional<Operand> propagate_copy(const Operand& operand, Site& site) {
  const Expression* definition = site.available.definition(operand);
  if (definition == nullptr || !is<Identity>(definition->op)) return std::nullopt;
  const VarId* source = as<VarId>(definition->left);
  // A copy from memory to a register is worth keeping, if other blocks use it.
  const bool is_a_load = site.context.tuning.variables_have_registers && source != nullptr &&
                         site.aliases.is_address_taken(*source) &&
                         !site.aliases.is_address_taken(std::get<VarId>(operand));
  if (is_a_load && !site.available.is_defined_in_this_block(std::get<VarId>(operand)))
    return std::nullopt;
  return definition->left;
}

}  // namespace tacit::opt
