#include "lexer/lab_readers.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "lexer/lab_scanners.h"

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

void check_names(const grammar::YaccRules& rules, Diagnostics& diagnostics) {
  std::unordered_set<std::string_view> known;
  for (const grammar::WrittenRule& rule : rules.written.rules) known.insert(rule.left.front().text);
  for (const grammar::DeclaredToken& token : rules.written.tokens) {
    if (token.name.quotes == grammar::Quotes::none && known.contains(token.name.text)) {
      diagnostics.error(token.where,
                        fmt::format("'{}' is declared as a token, but has rules", token.name.text));
    }
  }
  if (rules.written.tokens.empty()) return;
  for (const grammar::DeclaredToken& token : rules.written.tokens) known.insert(token.name.text);
  known.insert({"error", "YYerror", "YYEOF", "YYUNDEF"});
  for (const auto& [name, where] : rules.mentions) {
    if (!known.insert(name.text).second) continue;
    diagnostics.warning(
        where,
        fmt::format("'{}' has no rules and is not declared, so it is taken as a token", name.text));
  }
}

}  // namespace

grammar::WrittenGrammar read_yacc(const SourceFile& file, Diagnostics& diagnostics) {
  std::vector<YaccToken> tokens = scan_yacc(file, diagnostics);
  mark_left_sides(tokens);
  const auto first_of = [&](auto kind) {
    return std::find_if(tokens.begin(), tokens.end() - 1,
                        [&](const YaccToken& token) { return token.kind == kind; });
  };
  if (const auto first_rule = first_of(YaccKind::LEFT_SIDE), mark = first_of(YaccKind::SECTION);
      first_rule < mark) {
    tokens.erase(mark, tokens.end() - 1);
    tokens.insert(first_rule, {YaccKind::SECTION, first_rule->where});
  }
  grammar::YaccRules rules(diagnostics);
  grammar::YaccTokens unread{{tokens}};
  if (grammar::YaccParser(unread, rules, diagnostics).parse() == 0) check_names(rules, diagnostics);
  rules.written.tokens.push_back({.name = {"YYEOF"}, .ends_input = true});
  return std::move(rules.written);
}

}  // namespace tacit::lexer
