// A parameter that is given the same number, or the address of the same global or function, by
// every call is not passed at all. A recursive call may hand on what it was given. After Callahan,
// Cooper, Kennedy and Torczon, "Interprocedural constant propagation" (1986).
//
//        sort(&v, 0, 9);  sort(p, i, j) { ... p[i] ... sort(p, i, k) }
//   =>   sort(0, 9);      sort(i, j)    { ... v[i] ... sort(i, k) }
#include <algorithm>

#include "opt/analysis/induction_variables.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

struct CallSite {
  FunctionId caller;
  Call* call;
};

// The same in whichever function it stands.
struct ConstantArgument {
  Operand value;  // of a global, just the offset in it
  std::optional<GlobalId> global;
  bool operator==(const ConstantArgument&) const = default;
};

std::optional<ConstantArgument> as_constant_argument(const Function& function,
                                                     const Operand& operand) {
  if (variable_in(operand) == nullptr) return ConstantArgument{operand};
  const AddressOf* address = as<AddressOf>(operand);
  if (address == nullptr || function.variables[address->variable].storage != Storage::global)
    return std::nullopt;
  return ConstantArgument{constant(address->offset), function.variables[address->variable].global};
}

Operand operand_for(const ConstantArgument& fixed, FunctionContext& context) {
  if (!fixed.global) return fixed.value;
  const auto offset = static_cast<std::int16_t>(std::get<Constant>(fixed.value).value);
  for (const VarId id : context.function.variables.ids()) {
    const Variable& variable = context.function.variables[id];
    if (variable.storage == Storage::global && variable.global == fixed.global)
      return AddressOf{id, offset};
  }
  const Global& global = context.module.program.globals[*fixed.global];
  return AddressOf{
      context.function.variables.add({global.name, Storage::global, global.shape, *fixed.global}),
      offset};
}

std::optional<ConstantArgument> common_argument(FunctionContext& context,
                                                const std::vector<CallSite>& sites,
                                                std::size_t position) {
  std::optional<ConstantArgument> common;
  for (const auto& [caller, call] : sites) {
    const Operand& given = call->arguments[position];
    if (caller == context.id && given == Operand(context.function.parameters[position])) continue;
    const std::optional<ConstantArgument> fixed =
        as_constant_argument(context.module.program.functions[caller], given);
    if (!fixed || (common && common != fixed)) return std::nullopt;
    common = fixed;
  }
  return common;
}

void propagate_arguments_of(FunctionContext& context, const std::vector<CallSite>& sites) {
  Function& function = context.function;
  const IdVector<VarId, bool> address_taken = address_taken_variables(function);
  for (std::size_t position = function.parameters.size(); position-- > 0;) {
    const VarId parameter = function.parameters[position];
    const std::optional<ConstantArgument> fixed = common_argument(context, sites, position);
    const auto changes_it = [&](const Block& block) { return assigns(block, parameter); };
    if (!fixed || address_taken[parameter] ||
        std::any_of(function.blocks.begin(), function.blocks.end(), changes_it))
      continue;
    const Operand value = operand_for(*fixed, context);
    context.record("constant argument", function.line, context.name(parameter),
                   context.show(Operation(Copy{parameter, value})) + ", in every call");
    for_each_operand(function, [&](Operand& operand) {
      if (operand == Operand(parameter)) operand = value;
    });
    function.parameters.erase(function.parameters.begin() + std::ptrdiff_t(position));
    for (const auto& [caller, call] : sites)
      call->arguments.erase(call->arguments.begin() + std::ptrdiff_t(position));
  }
}

}  // namespace

bool propagate_constant_arguments(ModuleContext& module, Level level) {
  bool changed = false;
  IdVector<FunctionId, std::vector<CallSite>> sites(module.program.functions.size());
  std::vector<FunctionId> order = module.calls.callees_first();
  for (const FunctionId id : order) {
    for_each_operation(module.program.functions[id], [&](Operation& operation) {
      if (Call* call = as<Call>(operation)) sites[call->callee].push_back({id, call});
    });
  }
  std::reverse(order.begin(), order.end());
  for (const FunctionId id : order) {
    if (!module.knows_all_calls(id) || module.program.functions[id].is_variadic) continue;
    FunctionContext context(module, id, level);
    const std::size_t count = context.function.parameters.size();
    propagate_arguments_of(context, sites[id]);
    if (context.function.parameters.size() == count) continue;
    context.record_run(PassId::constant_arguments);
    changed = true;
  }
  return changed;
}

}  // namespace tacit::opt
