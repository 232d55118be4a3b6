// Each scanner gives all the tokens of a file, and then the token for its end.
#pragma once

#include <set>

#include "grammar/source_feed.h"
#include "grammar/tac_parser.h"

namespace tacit::lexer {

std::vector<grammar::SourceToken> scan_source(const SourceFile& file, Diagnostics& diagnostics);
void report_unreadable(const grammar::SourceToken& token, Diagnostics& diagnostics);

std::vector<grammar::TacToken> scan_tac(const SourceFile& file, Diagnostics& diagnostics);

// Marks printed line numbers, and rewrites quadruples and BeginFunc as the grammar has them.
std::vector<grammar::TacToken> in_plain_form(const std::vector<grammar::TacToken>& tokens,
                                             Diagnostics& diagnostics);
// The statement that a line stands for, if it is a quadruple. `arrays` are the names that the file
// reads by index.
std::optional<std::vector<grammar::TacToken>> from_quadruple(
    std::span<const grammar::TacToken> line, const std::set<std::string_view>& arrays,
    Diagnostics& diagnostics);
// Gives its parameters to a function that lists none, but is called with some.
void infer_parameters(std::vector<grammar::TacToken>& tokens, Diagnostics& diagnostics);
// Turns the names that stand where a keyword can into keywords.
void mark_tac_keywords(std::vector<grammar::TacToken>& tokens);

}  // namespace tacit::lexer
