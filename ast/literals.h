// From the spelling of a literal to its value. Each reports a bad spelling and gives a stand-in.
#pragma once

#include <string>

#include "ast/tree.h"
#include "support/diagnostics.h"

namespace tacit::ast {

Expr::Node number_literal(Location token, Diagnostics& diagnostics);
Expr::Node character_literal(Location token, Diagnostics& diagnostics);

// The bytes between the quotes, with escapes resolved.
std::string quoted_bytes(Location token, Diagnostics& diagnostics);

}  // namespace tacit::ast
