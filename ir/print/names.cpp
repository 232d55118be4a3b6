#include "ir/print/names.h"

namespace tacit::ir {

bool looks_temporary(std::string_view name) {
  if (name.starts_with('_')) name.remove_prefix(1);
  return name.size() > 1 && (name[0] == 't' || name[0] == 'T') &&
         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

bool looks_like_truth_value(std::string_view name) {
  return is_among(name, "true false True False TRUE FALSE");
}

ProgramNames::ProgramNames(const Program& program)
    : globals_(program.globals.size()), functions_(program.functions.size()) {
  // Outside variables choose first, since the command line knows them by name.
  for (const GlobalKind kind :
       {GlobalKind::outside, GlobalKind::result, GlobalKind::declared, GlobalKind::string}) {
    for (const GlobalId id : program.globals.ids()) {
      if (program.globals[id].kind == kind) globals_[id] = taken_.claim(program.globals[id].name);
    }
  }
  // So do the library functions that the program calls, since a listing does not define them.
  UniqueNames functions;
  const auto claim = [&](FunctionId id) {
    const Function& function = program.functions[id];
    if (function.origin == Origin::library && functions_[id].empty())
      functions_[id] = functions.claim(function.name);
  };
  for (const Function& caller : program.functions) {
    if (caller.origin == Origin::library) continue;
    for_each_operation(caller, [&](const Operation& operation) {
      if (const Call* call = as<Call>(operation)) claim(call->callee);
    });
  }
  for_each_function_address(program, claim);
  for (const FunctionId id : program.functions.ids()) {
    const Function& function = program.functions[id];
    functions_[id] =
        function.origin == Origin::user ? functions.claim(function.name) : function.name;
  }
}

VariableNames::VariableNames(const ProgramNames& program, const Function& function)
    : program_(program), function_(function), taken_(&program.of_all_globals()) {}

const std::string& VariableNames::of(VarId variable) {
  if (index_of(variable) >= names_.size()) name_new_variables();
  return names_[variable];
}

void VariableNames::name_new_variables() {
  std::vector<VarId> unnamed;
  names_.reserve(function_.variables.size());
  while (names_.size() < function_.variables.size()) {
    const VarId id = names_.add({});
    const Variable& variable = function_.variables[id];
    if (variable.storage == Storage::global) {
      names_[id] = program_.of(variable.global);
    } else if (variable.name.empty()) {
      unnamed.push_back(id);
    } else {
      const bool may_be_numbered = next_number_ > 0 && looks_temporary(variable.name);
      names_[id] = taken_.claim(may_be_numbered ? variable.name + '_' : variable.name);
    }
  }
  for (const VarId id : unnamed) {
    do {
      names_[id] = 't' + std::to_string(next_number_++);
    } while (taken_.contains(names_[id]));
  }
}

}  // namespace tacit::ir
