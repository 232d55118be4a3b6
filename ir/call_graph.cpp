#include "ir/call_graph.h"

#include <algorithm>

namespace tacit::ir {

CallGraph::CallGraph(const Program& program, const std::vector<FunctionId>& roots)
    : recursion_(program.functions.size(), Recursion::none),
      component_of_(program.functions.size()) {
  IdLists<FunctionId, FunctionId>::Pairs calls;
  for (const FunctionId caller : program.functions.ids()) {
    for_each_action(program.functions[caller], [&](const Action& action) {
      if (const Call* call = as<Call>(action)) calls.emplace_back(caller, call->callee);
    });
  }
  callees_ = {program.functions.size(), calls};
  find_components(roots);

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

// The search keeps its own stack, since a chain of calls may be of any length.
void CallGraph::find_components(const std::vector<FunctionId>& roots) {
  struct Visit {
    FunctionId function;
    std::size_t depth;  // its place among the unfinished, from 1
    std::size_t calls_tried = 0;
  };
  constexpr std::size_t unseen = 0;
  constexpr std::size_t finished = SIZE_MAX;
  IdVector<FunctionId, std::size_t> lowest_reached(callees_.size(), unseen);
  std::vector<FunctionId> unfinished;
  std::vector<Visit> path;
  const auto enter = [&](FunctionId function) {
    unfinished.push_back(function);
    path.push_back({function, lowest_reached[function] = unfinished.size()});
  };
  for (const FunctionId root : roots) {
    if (lowest_reached[root] == unseen) enter(root);
    while (!path.empty()) {
      auto& [function, depth, calls_tried] = path.back();
      if (calls_tried < callees_[function].size()) {
        const FunctionId callee = callees_[function][calls_tried];
        if (lowest_reached[callee] == unseen) {
          enter(callee);
        } else {
          lowest_reached[function] = std::min(lowest_reached[function], lowest_reached[callee]);
          ++calls_tried;
        }
        continue;
      }
      if (lowest_reached[function] == depth) {
        components_.emplace_back(unfinished.begin() + std::ptrdiff_t(depth - 1), unfinished.end());
        unfinished.resize(depth - 1);
        for (const FunctionId member : components_.back()) lowest_reached[member] = finished;
      }
      path.pop_back();
    }
  }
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
