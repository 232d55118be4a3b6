#pragma once

#include <span>

#include "grammar/c/token.h"

namespace tacit::grammar {

// The last token is the end of the file.
ast::Unit parse_source(std::vector<SourceToken> tokens, ast::Dialect dialect,
                       std::span<const std::string_view> type_names, Diagnostics& diagnostics);

// These two put in tokens that the text lacks, before it is parsed. Private to this folder.
void mark_old_style(std::vector<SourceToken>& tokens, ast::Dialect dialect);
void close_braces(std::vector<SourceToken>& tokens, Diagnostics& diagnostics);

}  // namespace tacit::grammar
