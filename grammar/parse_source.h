#pragma once

#include "grammar/source_feed.h"

namespace tacit::grammar {

// Reports every syntax error, and gives the tree of all that could be understood.
ast::Unit parse_source(std::vector<SourceToken> tokens, Diagnostics& diagnostics);

}  // namespace tacit::grammar
