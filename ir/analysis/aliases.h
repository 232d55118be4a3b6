// Which of a function's variables an instruction can read or change, by any route.
#pragma once

#include <map>

#include "ir/analysis/mod_ref.h"

namespace tacit::ir {

// A snapshot. Variables that are added later are taken to be temporaries.
class Aliases {
 public:
  Aliases(ModRef& mod_ref, const Function& function);

  bool is_address_taken(VarId variable) const { return visibility(variable) != Visibility::none; }
  bool escapes(VarId variable) const { return visibility(variable) == Visibility::escaping; }
  bool may_stray(const Address& address) const { return mod_ref_.may_stray(address); }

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
      const Reached& reached = reached_by(call->callee, access);
      if (reached.includes_escaping) pointed();
      for (const VarId variable : reached.variables) named(variable);
    }
    mod_ref_.for_addressed_memory(operation, access, named, pointed);
  }

 private:
  // A callee's mod/ref set, in terms of this function's variables.
  struct Reached {
    std::vector<VarId> variables;
    bool includes_escaping;
  };
  const Reached& reached_by(FunctionId callee, Access access) const;

  enum class Visibility : std::uint8_t { none, in_memory, escaping };

  Visibility visibility(VarId variable) const {
    return index_of(variable) < visibility_.size() ? visibility_[variable] : Visibility::none;
  }

  const ModRef& mod_ref_;
  IdVector<VarId, Visibility> visibility_;
  std::vector<std::pair<GlobalId, VarId>> globals_;  // in order
  mutable std::map<std::pair<FunctionId, Access>, Reached> reached_;
};

// All that some operations can read, or all that they can write.
class RegionModRef {
 public:
  RegionModRef(const Aliases& aliases, Access access, std::size_t variable_count)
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
