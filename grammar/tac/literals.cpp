#include "grammar/tac/literals.h"

#include <cctype>

#include "ast/tree/literals.h"

namespace tacit::grammar {

ir::listing::Number tac_number(Location token, Diagnostics& diagnostics) {
  Location digits = token;
  while (digits.text().size() > 1 && digits.text()[0] == '0' &&
         std::isdigit(static_cast<unsigned char>(digits.text()[1])) != 0) {
    ++digits.begin;
  }
  const ast::Expr::Node literal = token.text().starts_with('\'')
                                      ? ast::character_literal({token.text(), token}, diagnostics)
                                      : ast::number_literal({digits.text(), digits}, diagnostics);
  if (is<ast::Real>(literal)) diagnostics.error_once(token, "floating point is not supported");
  const ast::Number* number = as<ast::Number>(literal);
  const bool is_long = token.text().ends_with('L') || token.text().ends_with('l');
  return {token, number != nullptr ? number->value : 0, is_long};
}

ir::listing::Text tac_string(Location token, Diagnostics& diagnostics) {
  ast::String string;
  ast::append_literal(string, {token.text(), token}, diagnostics);
  return {token, std::move(string.bytes)};
}

}  // namespace tacit::grammar
