#pragma once

#include "grammar/regex_parser.h"
#include "grammar/yacc_parser.h"
#include "lexer/labs/readers.h"

namespace tacit::lexer {

// All the tokens before the epilogue, and then the token for the end.
std::vector<grammar::YaccToken> scan_yacc(const SourceFile& file, YaccDialect dialect,
                                          Diagnostics& diagnostics);

std::vector<grammar::RegexToken> scan_regex(Location text, Diagnostics& diagnostics);

}  // namespace tacit::lexer
