// What each symbol can derive, and whether it can be reached.
#include "labs/cfg/grammar.h"

#include <algorithm>

namespace tacit::labs {

// Each rule counts the symbols on its right that are not yet known to derive such a string. When
// the count reaches zero, its left side does.
IdVector<SymbolId, bool> Grammar::deriving(bool may_use_terminals) const {
  IdVector<SymbolId, bool> derives(symbol_count());
  IdVector<RuleId, std::size_t> unknown;
  IdLists<SymbolId, RuleId>::Pairs mentions;
  Symbols pending;
  for (const RuleId id : rules()) {
    unknown.add(rules_[id].right.size());
    for (const SymbolId symbol : rules_[id].right) mentions.emplace_back(symbol, id);
    if (unknown[id] == 0) pending.push_back(rules_[id].left);
  }
  if (may_use_terminals) {
    for (const SymbolId terminal : terminals()) pending.push_back(terminal);
  }
  const IdLists<SymbolId, RuleId> mentioned_in(symbol_count(), mentions);
  while (!pending.empty()) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (derives[symbol]) continue;
    derives[symbol] = true;
    for (const RuleId id : mentioned_in[symbol]) {
      if (--unknown[id] == 0) pending.push_back(rules_[id].left);
    }
  }
  return derives;
}

IdVector<SymbolId, bool> Grammar::reached(bool by_productive_rules) const {
  IdVector<SymbolId, bool> is_reached(symbol_count());
  for (Symbols pending{rules_[start_rule].left}; !pending.empty();) {
    const SymbolId symbol = pending.back();
    pending.pop_back();
    if (is_reached[symbol]) continue;
    is_reached[symbol] = true;
    for (const RuleId id : rules_of(symbol)) {
      const Symbols& right = rules_[id].right;
      if (!by_productive_rules || is_useful_[id])
        pending.insert(pending.end(), right.begin(), right.end());
    }
  }
  return is_reached;
}

void Grammar::analyse() {
  is_nullable_ = deriving(false);
  is_productive_ = deriving(true);
  IdLists<SymbolId, RuleId>::Pairs pairs;
  for (const RuleId id : rules()) {
    const Symbols& right = rules_[id].right;
    pairs.emplace_back(rules_[id].left, id);
    is_useful_.add(std::all_of(right.begin(), right.end(),
                               [&](SymbolId symbol) { return is_productive(symbol); }));
  }
  rules_of_ = {symbol_count(), pairs};
  is_reachable_ = reached(false);
  const IdVector<SymbolId, bool> is_needed = reached(true);
  for (const RuleId id : rules())
    is_useful_[id] = id == start_rule || (is_useful_[id] && is_needed[rules_[id].left]);
  std::erase_if(pairs, [&](const auto& pair) { return !is_useful_[pair.second]; });
  useful_rules_of_ = {symbol_count(), pairs};
}

std::string Grammar::text(std::span<const SymbolId> symbols) const {
  std::string result;
  for (const SymbolId symbol : symbols) result += (result.empty() ? "" : " ") + name(symbol);
  return result.empty() ? "ε" : result;
}

std::string Grammar::text(RuleId rule) const {
  return name(rules_[rule].left) + " → " + text(rules_[rule].right);
}

std::string rule_text(const Grammar& grammar, RuleId rule) {
  return std::to_string(index_of(rule)) + " (" + grammar.text(rule) + ')';
}

}  // namespace tacit::labs
