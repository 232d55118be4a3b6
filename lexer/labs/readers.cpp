#include "lexer/labs/readers.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "lexer/labs/scanners.h"

namespace tacit::lexer {
namespace {

using grammar::YaccKind;
using grammar::YaccToken;

// That a name starts a rule shows only at the colon after it, which is too late for one token of
// lookahead.
void mark_left_sides(std::vector<YaccToken>& tokens) {
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    const std::size_t next = i + (tokens[i + 1].kind == YaccKind::REFERENCE ? 2 : 1);
    if (tokens[i].kind == YaccKind::NAME && tokens[next].kind == YaccKind::COLON)
      tokens[i].kind = YaccKind::LEFT_SIDE;
  }
}

// With : typed for |, the last symbol of the line above becomes a left side.
void warn_of_stray_colons(const std::vector<YaccToken>& tokens, Diagnostics& diagnostics) {
  for (std::size_t i = 1; i + 1 < tokens.size(); ++i) {
    const YaccToken& name = tokens[i];
    if (name.kind == YaccKind::LEFT_SIDE && tokens[i - 1].kind != YaccKind::SEMICOLON &&
        tokens[i - 1].where.line() == name.where.line() &&
        tokens[i + 1].where.line() > name.where.line())
      diagnostics.warning(
          tokens[i + 1].where,
          fmt::format("this ':' starts the rules of '{}'; another alternative starts with '|'",
                      name.where.text()));
  }
}

// Where tokens need no declaration, there is less to check.
void check_names(const grammar::YaccRules& rules, bool declares_tokens, Diagnostics& diagnostics) {
  std::unordered_set<std::string_view> known;
  for (const grammar::WrittenRule& rule : rules.written.rules) known.insert(rule.left.front().text);
  for (const grammar::DeclaredToken& token : rules.written.tokens) {
    if (token.name.quotes == grammar::Quotes::none && known.contains(token.name.text)) {
      diagnostics.error(token.where,
                        fmt::format("'{}' is declared as a token, but has rules", token.name.text));
    }
  }
  for (const auto& [name, where] : rules.precedence_names) {
    if (name.quotes == grammar::Quotes::none && known.contains(name.text))
      diagnostics.warning(
          where,
          fmt::format("bison refuses %prec with the nonterminal '{}'; it gives no precedence",
                      name.text));
  }
  if (!declares_tokens) return;
  for (const grammar::Word& name : rules.written.ruleless) known.insert(name.text);
  for (const Location literal : rules.long_characters)
    diagnostics.warning(literal,
                        "bison refuses this, which is not one character; it is taken as a token");
  for (const auto& entry : rules.precedence_names) known.insert(entry.first.text);
  for (const grammar::DeclaredToken& token : rules.written.tokens) known.insert(token.name.text);
  known.insert({"error", "YYerror", "YYEOF", "YYUNDEF"});
  for (const auto& [name, where] : rules.mentions) {
    if (!known.insert(name.text).second) continue;
    diagnostics.warning(
        where,
        fmt::format(
            "'{}' has no rules and is not declared, which bison refuses; it is taken as a token",
            name.text));
  }
}

}  // namespace

grammar::WrittenGrammar read_yacc(const SourceFile& file, YaccDialect dialect,
                                  Diagnostics& diagnostics) {
  std::vector<YaccToken> tokens = scan_yacc(file, dialect, diagnostics);
  mark_left_sides(tokens);
  warn_of_stray_colons(tokens, diagnostics);
  const auto first_of = [&](auto kind) {
    return std::find_if(tokens.begin(), tokens.end() - 1,
                        [&](const YaccToken& token) { return token.kind == kind; });
  };
  const bool is_whole = first_of(YaccKind::SECTION) < first_of(YaccKind::LEFT_SIDE);
  if (const auto first_rule = first_of(YaccKind::LEFT_SIDE), mark = first_of(YaccKind::SECTION);
      first_rule < mark) {
    tokens.erase(mark, tokens.end() - 1);
    tokens.insert(first_rule, {YaccKind::SECTION, first_rule->where});
  }
  grammar::YaccRules rules(diagnostics);
  grammar::YaccTokens unread{{tokens}};
  if (grammar::YaccParser(unread, rules, diagnostics).parse() == 0)
    check_names(rules, dialect == YaccDialect::bison && (is_whole || !rules.written.tokens.empty()),
                diagnostics);
  rules.written.tokens.push_back({.name = {"YYEOF"}, .ends_input = true});
  return std::move(rules.written);
}

}  // namespace tacit::lexer
