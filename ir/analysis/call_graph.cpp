#include "ir/analysis/call_graph.h"

#include "support/containers/components.h"

namespace tacit::ir {

CallGraph::CallGraph(const Program& program, std::vector<FunctionId> roots)
    : is_address_taken_(program.functions.size()),
      recursion_(program.functions.size(), Recursion::none),
      component_of_(program.functions.size()) {
  IdLists<FunctionId, FunctionId>::Pairs calls;
  for_each_function_address(program, [&](FunctionId taken) {
    if (is_address_taken_[taken]) return;
    is_address_taken_[taken] = true;
    calls.emplace_back(unknown_callee, taken);
  });
  if (!calls.empty()) roots.push_back(unknown_callee);
  for (const FunctionId caller : program.functions.ids()) {
    for_each_operation(program.functions[caller], [&](const Operation& operation) {
      if (const Call* call = as<Call>(operation)) calls.emplace_back(caller, call->callee);
    });
  }
  callees_ = {program.functions.size(), calls};
  for_each_component(callees_, roots, [&](std::span<const FunctionId> component) {
    components_.emplace_back(component.begin(), component.end());
  });

  calls.clear();
  for (const std::vector<FunctionId>& component : components_) {
    for (const FunctionId caller : component) {
      component_of_[caller] = component.front();
      for (const FunctionId callee : callees_[caller]) {
        calls.emplace_back(callee, caller);
        if (callee == caller) recursion_[caller] = Recursion::direct;
      }
      if (component.size() > 1) recursion_[caller] = Recursion::mutual;
    }
  }
  callers_ = {program.functions.size(), calls};
}

std::vector<FunctionId> CallGraph::callees_first() const {
  std::vector<FunctionId> order;
  for (const auto& component : components_) {
    order.insert(order.end(), component.rbegin(), component.rend());
  }
  return order;
}

std::vector<FunctionId> own_functions(const Program& program) {
  std::vector<FunctionId> own;
  for (const FunctionId id : program.functions.ids()) {
    if (program.functions[id].origin != Origin::library) own.push_back(id);
  }
  return own;
}

IdVector<GlobalId, bool> used_globals(const Program& program,
                                      const std::vector<FunctionId>& functions,
                                      IdVector<GlobalId, bool> kept) {
  for (const FunctionId id : functions) {
    const Function& function = program.functions[id];
    const IdVector<VarId, bool> mentioned = mentioned_variables(function);
    for (const VarId variable : function.variables.ids()) {
      const Variable& entry = function.variables[variable];
      if (mentioned[variable] && entry.storage == Storage::global) kept[entry.global] = true;
    }
  }
  std::vector<GlobalId> pending;
  for (const GlobalId id : program.globals.ids()) {
    if (kept[id]) pending.push_back(id);
  }
  while (!pending.empty()) {
    const Global& global = program.globals[pending.back()];
    pending.pop_back();
    for (const Datum& datum : global.initial) {
      const GlobalAddress* target = as<GlobalAddress>(datum);
      if (target == nullptr || kept[target->global]) continue;
      kept[target->global] = true;
      pending.push_back(target->global);
    }
  }
  return kept;
}

}  // namespace tacit::ir
