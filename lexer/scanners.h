// Each scanner gives all the tokens of a file, and then the token for its end.
#pragma once

#include "grammar/source_feed.h"
#include "grammar/tac_parser.h"

namespace tacit::lexer {

std::vector<grammar::SourceToken> scan_source(const SourceFile& file, Diagnostics& diagnostics);
std::vector<grammar::TacToken> scan_tac(const SourceFile& file, Diagnostics& diagnostics);

// Turns the names that stand where a keyword can into keywords.
void mark_tac_keywords(std::vector<grammar::TacToken>& tokens);

}  // namespace tacit::lexer
