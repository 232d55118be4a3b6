#include "ir/analysis/aliases.h"

#include <algorithm>

namespace tacit::ir {

Aliases::Aliases(ModRef& mod_ref, const Function& function) : mod_ref_(mod_ref) {
  const IdVector<VarId, bool> address_taken = address_taken_variables(function);
  const IdVector<VarId, bool> escapes_here = escaping_variables(function);
  visibility_.resize(function.variables.size());
  for (const VarId id : function.variables.ids()) {
    if (!address_taken[id]) continue;
    const Variable& variable = function.variables[id];
    bool escapes = escapes_here[id];
    if (variable.storage == Storage::global) {
      if (escapes) mod_ref.note_escape(variable.global);
      escapes = mod_ref.escaping().contains(variable.global);
      globals_.emplace_back(variable.global, id);
    }
    visibility_[id] = escapes ? Visibility::escaping : Visibility::in_memory;
  }
  std::sort(globals_.begin(), globals_.end());
}

const Aliases::Reached& Aliases::reached_by(FunctionId callee, Access access) const {
  const auto [entry, is_new] = reached_.try_emplace({callee, access});
  Reached& reached = entry->second;
  if (!is_new) return reached;
  const ModRefSet& set = mod_ref_.of(callee, access);
  reached.includes_escaping = set.through_pointers || set.globals.intersects(mod_ref_.escaping());
  constexpr std::size_t few = 64;
  if (globals_.size() <= few) {
    for (const auto& [global, variable] : globals_) {
      if (set.globals.contains(global)) reached.variables.push_back(variable);
    }
    return reached;
  }
  set.globals.for_each([&](GlobalId global) {
    auto at = std::lower_bound(globals_.begin(), globals_.end(), std::pair{global, VarId{}});
    for (; at != globals_.end() && at->first == global; ++at)
      reached.variables.push_back(at->second);
  });
  return reached;
}

void RegionModRef::add_variable(VarId variable) {
  named_.insert(variable);
  has_escaping_ = has_escaping_ || aliases_.escapes(variable);
}

void RegionModRef::add(const Operation& operation) {
  for_each_direct_access(operation, access_, [&](VarId variable) { add_variable(variable); });
  add_indirect(operation);
}

void RegionModRef::add_indirect(const Operation& operation) {
  aliases_.for_each_indirect_access(
      operation, access_, [&](VarId variable) { add_variable(variable); },
      [&] { has_pointer_ = true; });
}

void RegionModRef::clear() {
  named_.clear();
  has_pointer_ = has_escaping_ = false;
}

bool RegionModRef::covers(const Address& address) const {
  const AddressOf* base = as<AddressOf>(address.base);
  if (base != nullptr && covers(base->variable)) return true;
  return (base == nullptr || aliases_.may_stray(address)) && (has_pointer_ || has_escaping_);
}

}  // namespace tacit::ir
