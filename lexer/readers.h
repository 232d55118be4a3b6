// Each scanner joined to its parser. Nothing outside this folder needs to see a token.
#pragma once

#include <string_view>
#include <vector>

#include "ast/tree.h"
#include "ir/listing.h"

namespace tacit::lexer {

ast::Unit read_source(const SourceFile& file, Diagnostics& diagnostics);
ir::listing::Listing read_tac(const SourceFile& file, Diagnostics& diagnostics);

struct Lexeme {
  Location where;
  std::string_view category;  // keyword, identifier, number, operator and so on
};

std::vector<Lexeme> source_lexemes(const SourceFile& file, Diagnostics& diagnostics);
std::vector<Lexeme> tac_lexemes(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace tacit::lexer
