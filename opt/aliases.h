// Which of a function's variables an instruction can read or change, by any route.
#pragma once

#include "opt/effects.h"

namespace tacit::opt {

// A snapshot. Variables that are added later are taken to be temporaries.
class Aliases {
 public:
  Aliases(Effects& effects, const ir::Function& function);

  bool is_exposed(ir::VarId variable) const { return exposure(variable) != Exposure::none; }
  bool escapes(ir::VarId variable) const { return exposure(variable) == Exposure::escaping; }
  bool may_stray(const ir::Address& address) const { return effects_.may_stray(address); }

  // Calls `named` for each variable that the action can reach by name, and `pointed` if it can
  // reach anything that escapes.
  void for_each_access(const ir::Action& action, Access access, auto named, auto pointed) const {
    for_each_direct_access(action, access, named);
    for_each_indirect_access(action, access, named, pointed);
  }

  // The same, but for the action's own operands and result.
  void for_each_indirect_access(const ir::Action& action, Access access, auto named,
                                auto pointed) const {
    if (const ir::Call* call = as<ir::Call>(action)) {
      const Reach& reach = effects_.of(call->callee, access);
      if (reach.through_pointers || reach.globals.intersects(effects_.escaping())) pointed();
      for (const auto& [variable, global] : globals_) {
        if (reach.globals.contains(global)) named(variable);
      }
    }
    effects_.for_addressed_memory(action, access, named, pointed);
  }

 private:
  enum class Exposure : std::uint8_t { none, in_memory, escaping };

  Exposure exposure(ir::VarId variable) const {
    return index_of(variable) < exposure_.size() ? exposure_[variable] : Exposure::none;
  }

  const Effects& effects_;
  IdVector<ir::VarId, Exposure> exposure_;
  std::vector<std::pair<ir::VarId, ir::GlobalId>> globals_;
};

// All that some actions can read, or all that they can write.
class Footprint {
 public:
  Footprint(const Aliases& aliases, Access access, std::size_t variable_count)
      : aliases_(aliases), access_(access), named_(variable_count) {}

  void add(const ir::Action& action);
  void add_indirect(const ir::Action& action);
  void clear();

  bool covers(ir::VarId variable) const {
    return named_.contains(variable) || (has_pointer_ && aliases_.escapes(variable));
  }
  bool covers(const ir::Address& address) const;

 private:
  void add_variable(ir::VarId variable);

  const Aliases& aliases_;
  Access access_;
  SparseSet<ir::VarId> named_;
  bool has_pointer_ = false;
  bool has_escaping_ = false;
};

}  // namespace tacit::opt
