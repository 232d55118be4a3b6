#pragma once

#include "ast/tree.h"
#include "support/diagnostics.h"

namespace tacit::ast {

// Resolves names, gives every expression its type, and reports each rule of the language that the
// unit breaks. The functions of `library`, a checked unit or null, need no declaration; the unit
// points into it afterwards.
void check(Unit& unit, Dialect dialect, const Unit* library, Diagnostics& diagnostics);

}  // namespace tacit::ast
