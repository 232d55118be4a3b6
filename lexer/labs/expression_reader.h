#pragma once

#include "grammar/labs/expression_tree.h"
#include "support/diagnostics.h"

namespace tacit::lexer {

// Semicolons part them. There are none after an error.
std::vector<grammar::Formula> read_formulas(const SourceFile& line, Diagnostics& diagnostics);

}  // namespace tacit::lexer
