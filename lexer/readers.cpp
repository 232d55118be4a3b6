#include "lexer/readers.h"

#include "grammar/parse_source.h"
#include "lexer/scanners.h"

namespace tacit::lexer {
namespace {

// Both grammars declare their tokens in one order: literals, keywords, punctuation, operators.
template <class Kinds, class Token>
std::vector<Lexeme> lexemes_of(const std::vector<Token>& tokens) {
  const auto category = [](auto kind) {
    if constexpr (requires { Kinds::DIRECTIVE; }) {
      if (kind == Kinds::DIRECTIVE) return "preprocessor";
    }
    if (kind == Kinds::NAME) return "identifier";
    if (kind == Kinds::NUMBER) return "number";
    if (kind == Kinds::CHARACTER) return "character";
    if (kind == Kinds::STRING) return "string";
    if (kind >= Kinds::AUTO && kind < Kinds::OPEN_ROUND) return "keyword";
    return kind <= Kinds::ELLIPSIS ? "punctuation" : "operator";
  };
  std::vector<Lexeme> lexemes;
  for (const auto& [kind, where] : tokens) {
    if (kind == Kinds::UNREADABLE || where.text().empty() || where.text() == "\n") continue;
    lexemes.push_back({where, category(kind)});
  }
  return lexemes;
}

}  // namespace

ast::Unit read_source(const SourceFile& file, Diagnostics& diagnostics) {
  std::vector<grammar::SourceToken> tokens = scan_source(file, diagnostics);
  std::erase_if(tokens, [&](const grammar::SourceToken& token) {
    if (token.kind != grammar::SourceKind::DIRECTIVE) return false;
    if (!token.where.text().starts_with("#include <")) {
      diagnostics.error(token.where, "this directive is not supported").hint =
          "there is no preprocessor; for a constant, write enum { N = 10 };";
    }
    return true;
  });
  return grammar::parse_source(tokens, diagnostics);
}

ir::listing::Listing read_tac(const SourceFile& file, Diagnostics& diagnostics) {
  const std::vector<grammar::TacToken> tokens = scan_tac(file, diagnostics);
  grammar::TacTokens unread{{tokens}};
  ir::listing::Listing listing;
  grammar::TacParser(unread, listing, diagnostics).parse();
  return listing;
}

std::vector<Lexeme> source_lexemes(const SourceFile& file, Diagnostics& diagnostics) {
  return lexemes_of<grammar::SourceKind>(scan_source(file, diagnostics));
}

std::vector<Lexeme> tac_lexemes(const SourceFile& file, Diagnostics& diagnostics) {
  return lexemes_of<grammar::TacKind>(scan_tac(file, diagnostics));
}

}  // namespace tacit::lexer
