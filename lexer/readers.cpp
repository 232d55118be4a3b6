#include "lexer/readers.h"

#include <algorithm>

#include "ast/tree/literals.h"
#include "grammar/c/recovery.h"
#include "lexer/c/preprocessor.h"
#include "lexer/scanners.h"

namespace tacit::lexer {
namespace {

// Both grammars declare their tokens in one order: literals, keywords, punctuation, operators.
template <class Kinds>
std::string_view category_of(auto kind) {
  if (kind == Kinds::NAME) return "identifier";
  if (kind == Kinds::NUMBER) return "number";
  if (kind == Kinds::CHARACTER) return "character";
  if (kind == Kinds::STRING) return "string";
  if (kind >= Kinds::AUTO && kind < Kinds::OPEN_ROUND) return "keyword";
  return kind <= Kinds::ELLIPSIS ? "punctuation" : "operator";
}

}  // namespace

ast::Unit read_source(const SourceFile& file, ast::Dialect dialect,
                      const Surroundings& surroundings, Sources& sources,
                      Diagnostics& diagnostics) {
  std::optional<std::vector<grammar::SourceToken>> tokens =
      preprocess(file, surroundings, sources, diagnostics);
  ast::Unit unit = tokens ? grammar::parse_source(std::move(*tokens), dialect,
                                                  surroundings.type_names, diagnostics)
                          : ast::Unit();
  unit.dialect = dialect;
  return unit;
}

ir::listing::Listing parse_tac(std::span<const Location> sections, Diagnostics& diagnostics) {
  std::vector<grammar::TacToken> tokens;
  for (const Location section : sections) {
    if (!tokens.empty()) tokens.pop_back();
    for (const grammar::TacToken& token : scan_tac(section, diagnostics)) tokens.push_back(token);
  }
  tokens = in_plain_form(tokens, diagnostics);
  mark_tac_keywords(tokens);
  refuse_unknown_statements(tokens, diagnostics);
  grammar::TacTokens unread{{tokens}};
  grammar::TacValues values(diagnostics);
  ir::listing::Listing listing;
  grammar::TacParser(unread, listing, values, diagnostics).parse();
  return listing;
}

ir::listing::Listing read_tac(const SourceFile& file, Diagnostics& diagnostics) {
  ir::listing::Listing listing = parse_tac(code_sections(file, diagnostics), diagnostics);
  listing = with_whole_functions(with_line_labels(std::move(listing), diagnostics));
  infer_parameters(listing, diagnostics);
  return listing;
}

std::vector<Lexeme> source_lexemes(const SourceFile& file, Diagnostics& diagnostics) {
  using grammar::SourceKind;
  std::vector<Lexeme> lexemes;
  bool is_in_directive = false;
  for (const grammar::SourceToken& token : scan_source(file, diagnostics)) {
    if (token.gap == grammar::Gap::line) is_in_directive = token.kind == SourceKind::HASH;
    if (is_in_directive && token.gap != grammar::Gap::line) {
      lexemes.back().where.end = token.where.end;
    } else if (token.kind == SourceKind::UNREADABLE) {
      report_unreadable(token, diagnostics);
    } else if (token.kind == SourceKind::NUMBER && !ast::is_well_formed_number(token.text)) {
      diagnostics.error(token.where, "'" + std::string(token.text) + "' is not a valid number");
    } else if (token.kind != SourceKind::YYEOF) {
      lexemes.push_back({token.where, is_in_directive ? "preprocessor"
                                      : token.text == "bool"
                                          ? "keyword"
                                          : category_of<SourceKind>(token.kind)});
    }
  }
  return lexemes;
}

std::vector<Lexeme> tac_lexemes(const SourceFile& file, Diagnostics& diagnostics) {
  std::vector<grammar::TacToken> tokens = scan_tac(whole_of(file), diagnostics);
  mark_tac_keywords(tokens);
  std::vector<Lexeme> lexemes;
  for (const auto& [kind, where] : tokens) {
    if (kind != grammar::TacKind::UNREADABLE && !where.text().empty() && where.text() != "\n")
      lexemes.push_back({where, category_of<grammar::TacKind>(kind)});
  }
  return lexemes;
}

}  // namespace tacit::lexer
