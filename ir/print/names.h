// The names that a listing shows. A program's own names are only wishes: temporaries have none,
// and two variables from different scopes may have the same.
#pragma once

#include "ir/program.h"
#include "support/text.h"

namespace tacit::ir {

// Whether a name that is never declared stands for a temporary: t1, T1, _t1.
bool looks_temporary(std::string_view name);
// The same for a constant, if it is never assigned either: true, False.
bool looks_like_truth_value(std::string_view name);

class ProgramNames {
 public:
  explicit ProgramNames(const Program& program);

  const std::string& of(GlobalId global) const { return globals_[global]; }
  const std::string& of(FunctionId function) const { return functions_[function]; }
  const UniqueNames& of_all_globals() const { return taken_; }

 private:
  UniqueNames taken_;
  IdVector<GlobalId, std::string> globals_;
  IdVector<FunctionId, std::string> functions_;
};

// A variable keeps its name while the optimiser works, because variables are only ever added.
class VariableNames {
 public:
  VariableNames(const ProgramNames& program, const Function& function);

  const std::string& of(VarId variable);

 private:
  void name_new_variables();

  const ProgramNames& program_;
  const Function& function_;
  UniqueNames taken_;  // but for the numbered temporaries
  std::size_t next_number_ = 0;
  IdVector<VarId, std::string> names_;
};

}  // namespace tacit::ir
