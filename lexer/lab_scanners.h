#pragma once

#include "grammar/yacc_parser.h"

namespace tacit::lexer {

// All the tokens before the epilogue, and then the token for the end.
std::vector<grammar::YaccToken> scan_yacc(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace tacit::lexer
