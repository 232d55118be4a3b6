// Which function calls which, and which can call each other in a cycle. A call through a pointer
// goes to `unknown_callee`, which is taken to call every function whose address is taken.
#pragma once

#include <span>

#include "ir/program.h"
#include "support/containers/id_lists.h"

namespace tacit::ir {

enum class Recursion : std::uint8_t { none, direct, mutual };

class CallGraph {
 public:
  // Covers the `roots`, the functions whose addresses are taken, and all that these can call.
  CallGraph(const Program& program, std::vector<FunctionId> roots);

  std::span<const FunctionId> callees(FunctionId caller) const { return callees_[caller]; }
  // One entry for each call in a covered function.
  std::span<const FunctionId> callers(FunctionId callee) const { return callers_[callee]; }
  bool is_address_taken(FunctionId function) const { return is_address_taken_[function]; }
  Recursion recursion(FunctionId function) const { return recursion_[function]; }
  bool are_in_one_cycle(FunctionId caller, FunctionId callee) const {
    return component_of_[caller] == component_of_[callee];
  }

  // A function that is in no cycle is a component by itself.
  const std::vector<std::vector<FunctionId>>& components_callees_first() const {
    return components_;
  }
  std::vector<FunctionId> callees_first() const;

 private:
  IdLists<FunctionId, FunctionId> callees_;
  IdLists<FunctionId, FunctionId> callers_;
  std::vector<std::vector<FunctionId>> components_;
  IdVector<FunctionId, bool> is_address_taken_;
  IdVector<FunctionId, Recursion> recursion_;
  IdVector<FunctionId, FunctionId> component_of_;  // by its first member
};

// The top level and every function that the user wrote.
std::vector<FunctionId> own_functions(const Program& program);

// The globals that these functions mention, those that `kept` already holds, and all that they
// point to.
IdVector<GlobalId, bool> used_globals(const Program& program,
                                      const std::vector<FunctionId>& functions,
                                      IdVector<GlobalId, bool> kept);

}  // namespace tacit::ir
