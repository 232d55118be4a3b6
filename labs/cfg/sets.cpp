#include "labs/cfg/sets.h"

namespace tacit::labs {
namespace {

using Edges = IdLists<SymbolId, SymbolId>::Pairs;

// Visits the places in a rule that only nullable symbols stand before.
void for_each_left_corner(const Grammar& grammar, const Rule& rule, auto visit) {
  for (std::size_t i = 0; i < rule.right.size(); ++i) {
    visit(i);
    if (!grammar.is_nullable(rule.right[i])) break;
  }
}

Symbols on_cycles(const Grammar& grammar, const Edges& pairs) {
  const IdLists<SymbolId, SymbolId> edges(grammar.symbol_count(), pairs);
  Symbols found;
  for_each_component(edges, grammar.nonterminals(), [&](std::span<const SymbolId> component) {
    const std::span<const SymbolId> next = edges[component.front()];
    if (component.size() > 1 || std::count(next.begin(), next.end(), component.front()) > 0) {
      found.insert(found.end(), component.begin(), component.end());
    }
  });
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace

bool is_nullable(const Grammar& grammar, std::span<const SymbolId> string) {
  return std::all_of(string.begin(), string.end(),
                     [&](SymbolId symbol) { return grammar.is_nullable(symbol); });
}

Sets::Sets(const Grammar& grammar, RulesUsed used)
    : grammar_(grammar), first_(grammar.symbol_count(), grammar.terminal_count()), follow_(first_) {
  const auto counts = [&](RuleId id) { return used == RulesUsed::all || grammar.is_useful(id); };
  Edges inclusions;
  for (const SymbolId terminal : grammar.terminals()) first_[terminal].insert(terminal);
  for (const RuleId id : grammar.rules()) {
    const Rule& rule = grammar[id];
    if (!counts(id)) continue;
    for_each_left_corner(grammar, rule,
                         [&](std::size_t i) { inclusions.emplace_back(rule.left, rule.right[i]); });
  }
  first_.propagate(inclusions);

  inclusions.clear();
  follow_[grammar[start_rule].left].insert(grammar.end_of_input());
  for (const RuleId id : grammar.rules()) {
    const Rule& rule = grammar[id];
    if (!counts(id)) continue;
    for (std::size_t i = 0; i < rule.right.size(); ++i) {
      const SymbolId symbol = rule.right[i];
      if (!grammar.is_terminal(symbol) &&
          add_first(std::span(rule.right).subspan(i + 1), follow_[symbol])) {
        inclusions.emplace_back(symbol, rule.left);
      }
    }
  }
  follow_.propagate(inclusions);
}

bool Sets::add_first(std::span<const SymbolId> string, SymbolSet set) const {
  return std::all_of(string.begin(), string.end(), [&](SymbolId symbol) {
    set.insert_all(first_[symbol]);
    return grammar_.is_nullable(symbol);
  });
}

bool Sets::can_start(std::span<const SymbolId> string, SymbolId terminal) const {
  for (const SymbolId symbol : string) {
    if (first_[symbol].contains(terminal)) return true;
    if (!grammar_.is_nullable(symbol)) break;
  }
  return false;
}

Symbols cyclic_symbols(const Grammar& grammar) {
  Edges edges;
  for (const RuleId id : grammar.rules()) {
    const Rule& rule = grammar[id];
    for_each_left_corner(grammar, rule, [&](std::size_t i) {
      if (is_nullable(grammar, std::span(rule.right).subspan(i + 1)))
        edges.emplace_back(rule.left, rule.right[i]);
    });
  }
  return on_cycles(grammar, edges);
}

Symbols left_recursive_symbols(const Grammar& grammar) {
  Edges edges;
  for (const RuleId id : grammar.rules()) {
    const Rule& rule = grammar[id];
    for_each_left_corner(grammar, rule,
                         [&](std::size_t i) { edges.emplace_back(rule.left, rule.right[i]); });
  }
  return on_cycles(grammar, edges);
}

}  // namespace tacit::labs
