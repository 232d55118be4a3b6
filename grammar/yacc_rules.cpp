#include "grammar/yacc_rules.h"

#include <utility>

#include "ast/literals.h"

namespace tacit::grammar {

// '\101' and 'A' are one token. A string is its own spelling.
Word YaccRules::quoted(Location literal) {
  const std::string_view text = literal.text();
  if (text.starts_with('"')) return {std::string(text.substr(1, text.size() - 2)), Quotes::double_};
  ast::String string;
  ast::append_literal(string, {literal.text(), literal}, diagnostics_);
  return {string.bytes, Quotes::single};
}

void YaccRules::add_to_level(Word terminal, Location where) {
  if (terminal.quotes == Quotes::none) written.tokens.push_back({.name = terminal, .where = where});
  written.levels.back().terminals.push_back(std::move(terminal));
}

void YaccRules::start_rule(Location name) {
  const Word left{std::string(name.text())};
  if (!written.start) {
    written.start = left;
    written.start_place = name;
  }
  written.rules.push_back({{left}, {}, name});
  has_pending_action_ = false;
}

void YaccRules::start_alternative(Location bar) {
  written.rules.push_back({std::vector(written.rules.back().left), {}, bar});
  has_pending_action_ = false;
}

void YaccRules::add_symbol(Word symbol, Location where) {
  settle_action();
  if (symbol.quotes == Quotes::none) mentions.emplace_back(symbol, where);
  written.rules.back().right.push_back(std::move(symbol));
}

void YaccRules::add_action() {
  settle_action();
  has_pending_action_ = true;
}

// An action with more after it is an empty rule of its own, numbered before the rule that holds it.
void YaccRules::settle_action() {
  if (!std::exchange(has_pending_action_, false)) return;
  const Word marker{"$@" + std::to_string(++mid_rule_actions_)};
  written.rules.back().right.push_back(marker);
  written.rules.insert(written.rules.end() - 1, {{marker}, {}, written.rules.back().where});
}

}  // namespace tacit::grammar
