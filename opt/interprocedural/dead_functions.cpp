// Unreachable code, across the whole program: the functions that nothing calls.
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

void remove_dead_functions(Program& program, std::vector<Rewrite>* rewrites) {
  std::vector<FunctionId> roots{program.top_level};
  if (const std::optional<FunctionId> main = program.main()) roots.push_back(*main);
  IdVector<FunctionId, bool> is_called(program.functions.size());
  for (const FunctionId id : CallGraph(program, roots).callees_first()) is_called[id] = true;

  IdVector<FunctionId, FunctionId> new_ids(program.functions.size());
  IdVector<FunctionId, Function> kept;
  for (const FunctionId id : program.functions.ids()) {
    Function& function = program.functions[id];
    if (is_called[id] || function.origin == Origin::library) {
      new_ids[id] = kept.add(std::move(function));
    } else if (rewrites != nullptr) {
      rewrites->push_back(
          {function.line, "dead function", "func " + function.name, "", function.name});
    }
  }
  for (Function& function : kept) {
    for_each_operation(function, [&](Operation& operation) {
      if (Call* call = as<Call>(operation)) call->callee = new_ids[call->callee];
    });
  }
  program.functions = std::move(kept);
  for_each_function_address(program, [&](FunctionId& id) { id = new_ids[id]; });
  for (auto& [symbol, id] : program.library.functions) id = new_ids[id];
  program.top_level = new_ids[program.top_level];
}

}  // namespace tacit::opt
