// Which of a function's variables an instruction can read or change, by any route.
#pragma once

#include "ir/analysis/effects.h"

namespace tacit::ir {

// A snapshot. Variables that are added later are taken to be temporaries.
class Aliases {
 public:
  Aliases(Effects& effects, const Function& function);

  bool is_exposed(VarId variable) const { return exposure(variable) != Exposure::none; }
  bool escapes(VarId variable) const { return exposure(variable) == Exposure::escaping; }
  bool may_stray(const Address& address) const { return effects_.may_stray(address); }

  // Calls `named` for each variable that the operation can reach by name, and `pointed` if it can
  // reach anything that escapes.
  void for_each_access(const Operation& operation, Access access, auto named, auto pointed) const {
    for_each_direct_access(operation, access, named);
    for_each_indirect_access(operation, access, named, pointed);
  }

  // The same, but for the operation's own operands and result.
  void for_each_indirect_access(const Operation& operation, Access access, auto named,
                                auto pointed) const {
    if (const Call* call = as<Call>(operation)) {
      const Reach& reach = effects_.of(call->callee, access);
      if (reach.through_pointers || reach.globals.intersects(effects_.escaping())) pointed();
      for (const auto& [variable, global] : globals_) {
        if (reach.globals.contains(global)) named(variable);
      }
    }
    effects_.for_addressed_memory(operation, access, named, pointed);
  }

 private:
  enum class Exposure : std::uint8_t { none, in_memory, escaping };

  Exposure exposure(VarId variable) const {
    return index_of(variable) < exposure_.size() ? exposure_[variable] : Exposure::none;
  }

  const Effects& effects_;
  IdVector<VarId, Exposure> exposure_;
  std::vector<std::pair<VarId, GlobalId>> globals_;
};

// All that some operations can read, or all that they can write.
class Footprint {
 public:
  Footprint(const Aliases& aliases, Access access, std::size_t variable_count)
      : aliases_(aliases), access_(access), named_(variable_count) {}

  void add(const Operation& operation);
  void add_indirect(const Operation& operation);
  void clear();

  bool covers(VarId variable) const {
    return named_.contains(variable) || (has_pointer_ && aliases_.escapes(variable));
  }
  bool covers(const Address& address) const;

 private:
  void add_variable(VarId variable);

  const Aliases& aliases_;
  Access access_;
  SparseSet<VarId> named_;
  bool has_pointer_ = false;
  bool has_escaping_ = false;
};

}  // namespace tacit::ir
