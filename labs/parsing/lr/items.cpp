#include "labs/parsing/lr/items.h"

namespace tacit::labs {

Items::Items(const Grammar& grammar) : grammar_(grammar) {
  for (const RuleId rule : grammar.rules()) {
    firsts_.add(static_cast<ItemId>(entries_.size()));
    for (const SymbolId symbol : grammar[rule].right) entries_.add({rule, symbol});
    entries_.add({rule});
  }
}

std::string Items::text(ItemId item) const {
  std::string result = grammar_.name(grammar_[rule(item)].left) + " →";
  for (const SymbolId symbol : before_dot(item)) result += ' ' + grammar_.name(symbol);
  result += " •";
  for (const SymbolId symbol : after_dot(item)) result += ' ' + grammar_.name(symbol);
  return result;
}

}  // namespace tacit::labs
