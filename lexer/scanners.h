// Each scanner gives all the tokens of a file, and then the token for its end.
#pragma once

#include <set>

#include "grammar/c/token_feed.h"
#include "grammar/tac_parser.h"

namespace tacit::lexer {

std::vector<grammar::SourceToken> scan_source(const SourceFile& file, Diagnostics& diagnostics);
void report_unreadable(const grammar::SourceToken& token, Diagnostics& diagnostics);

std::vector<grammar::TacToken> scan_tac(Location text, Diagnostics& diagnostics);

// The parts of a file that are code, between its titles and rulings. A note names each of the
// others.
std::vector<Location> code_sections(const SourceFile& file, Diagnostics& diagnostics);
// The statements of some parts of a file, as they are written.
ir::listing::Listing parse_tac(std::span<const Location> sections, Diagnostics& diagnostics);
// Says whether a statement can start with the word, which is in lower case.
bool is_tac_keyword(std::string_view word);

// Marks printed line numbers, and rewrites quadruples and BeginFunc as the grammar has them.
std::vector<grammar::TacToken> in_plain_form(const std::vector<grammar::TacToken>& tokens,
                                             Diagnostics& diagnostics);
// The statement that a line stands for, if it is a quadruple. `arrays` are the names that the file
// reads by index.
std::optional<std::vector<grammar::TacToken>> from_quadruple(
    std::span<const grammar::TacToken> written, const std::set<std::string_view>& arrays,
    Diagnostics& diagnostics);
// Turns the names that stand where a keyword can into keywords.
void mark_tac_keywords(std::vector<grammar::TacToken>& tokens);
// Reports each statement that starts with a word that is no keyword.
void refuse_unknown_statements(std::vector<grammar::TacToken>& tokens, Diagnostics& diagnostics);

}  // namespace tacit::lexer
