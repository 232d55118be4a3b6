// Which memory a call can read and write. An object "escapes" when its address is used for more
// than reaching into it on the spot; only then can a pointer lead to it.
#pragma once

#include "ir/analysis/call_graph.h"
#include "support/containers/id_set.h"

namespace tacit::ir {

enum class Access : std::uint8_t { read, write };

struct ModRefSet {
  BitSet<GlobalId> globals;  // by name
  bool through_pointers = false;
};

class ModRef {
 public:
  ModRef(const Program& program, const CallGraph& calls);

  const ModRefSet& of(FunctionId function, Access access) const {
    return (access == Access::read ? reads_ : writes_)[function];
  }
  const BitSet<GlobalId>& escaping() const { return escaping_; }
  bool is_ever_written(GlobalId global) const {
    return written_.contains(global) || escaping_.contains(global);
  }

  // Whether an access that names a variable may still reach any other that escapes.
  bool may_stray(const Address& address) const {
    return computes_addresses_ && !is<Constant>(address.offset);
  }
  // For a load or a store, calls `named` with its variable, and `pointed` if it can go elsewhere.
  void for_addressed_memory(const Operation& operation, Access access, auto named,
                            auto pointed) const {
    if (access == Access::read ? !is<Load>(operation) : !is<Store>(operation)) return;
    const Address& address = *address_in(operation);
    const auto* base = as<AddressOf>(address.base);
    if (base != nullptr) named(base->variable);
    if (base == nullptr || may_stray(address)) pointed();
  }

  // After a function that does not recurse has been improved, it may touch less.
  void refresh(const Program& program, FunctionId id);
  // Rewriting may make an object escape, by turning an index into a pointer.
  void note_escape(GlobalId global) { escaping_.insert(global); }

 private:
  void summarise(const Program& program, std::span<const FunctionId> component);

  IdVector<FunctionId, ModRefSet> reads_;
  IdVector<FunctionId, ModRefSet> writes_;
  BitSet<GlobalId> escaping_;
  BitSet<GlobalId> written_;
  std::vector<FunctionId> address_taken_;
  bool computes_addresses_;
};

IdVector<VarId, bool> escaping_variables(const Function& function);

// Whether the program takes the distance between two objects, as in `t = &b - &a`.
bool measures_between_objects(const Program& program);

// Visits the variables that an operation reads as operands, or the one that it assigns.
void for_each_direct_access(const Operation& operation, Access access, auto named) {
  if (access == Access::read) {
    for_each_use(operation, named);
  } else if (const VarId* result = result_of(operation)) {
    named(*result);
  }
}

}  // namespace tacit::ir
