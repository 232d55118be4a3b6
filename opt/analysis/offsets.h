// Which values serve only as offsets into arrays. A constant that is added to one costs nothing,
// since it can be carried on into the address.
#pragma once

#include "ir/program.h"

namespace tacit::opt {

// Whether adding a constant to an operand only adds some constant to the result.
bool passes_constants_on(const ir::Function& function, const ir::Operation& operation);

// Visits the variables whose values an operation needs exactly, given the function's offsets.
void for_each_exact_use(const ir::Function& function, const ir::Operation& operation,
                        const IdVector<ir::VarId, bool>& is_offset, auto visit) {
  if (passes_constants_on(function, operation) && is_offset[*result_of(operation)]) return;
  const ir::Address* address = address_in(operation);
  for_each_operand(operation, [&](const ir::Operand& operand) {
    const ir::VarId* variable = as<ir::VarId>(operand);
    if (variable != nullptr && (address == nullptr || &operand != &address->offset))
      visit(*variable);
  });
}

// This only guides choices, so it need not be exact.
IdVector<ir::VarId, bool> offset_variables(const ir::Function& function);

}  // namespace tacit::opt
