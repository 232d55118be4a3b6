#include "labs/parsing/precedence/table.h"

#include <array>

namespace tacit::labs {
namespace {

SetTable<SymbolId> outer_terminals(const Grammar& grammar, bool from_the_end) {
  SetTable<SymbolId> sets(grammar.symbol_count(), grammar.terminal_count());
  IdLists<SymbolId, SymbolId>::Pairs inclusions;
  for (const RuleId id : grammar.rules()) {
    if (!grammar.is_useful(id)) continue;
    const SymbolId left = grammar[id].left;
    Symbols right = grammar[id].right;
    if (from_the_end) std::reverse(right.begin(), right.end());
    const bool starts_with_terminal = grammar.is_terminal(right.front());
    if (!starts_with_terminal) inclusions.emplace_back(left, right.front());
    if (starts_with_terminal || right.size() > 1)
      sets[left].insert(right[starts_with_terminal ? 0 : 1]);
  }
  sets.propagate(inclusions);
  return sets;
}

}  // namespace

std::string_view sign_of(Relation relation) {
  return std::to_array<std::string_view>({"⋖", "≐", "⋗"})[index_of(relation)];
}

std::optional<RuleId> first_non_operator_rule(const Grammar& grammar) {
  const auto are_nonterminals = [&](SymbolId a, SymbolId b) {
    return !grammar.is_terminal(a) && !grammar.is_terminal(b);
  };
  for (const RuleId id : grammar.rules()) {
    const Symbols& right = grammar[id].right;
    const bool offends = right.empty() || std::adjacent_find(right.begin(), right.end(),
                                                             are_nonterminals) != right.end();
    if (offends && grammar.is_useful(id)) return id;
  }
  return std::nullopt;
}

PrecedenceTable::PrecedenceTable(const Grammar& grammar, Declarations declarations)
    : grammar_(grammar),
      leading_(outer_terminals(grammar, false)),
      trailing_(outer_terminals(grammar, true)) {
  const SymbolId end = grammar.end_of_input();
  for (const RuleId rule : grammar.rules()) {
    if (!grammar.is_useful(rule)) continue;
    const Symbols right =
        rule == start_rule ? Symbols{end, grammar.start(), end} : grammar[rule].right;
    for (std::size_t i = 0; i + 1 < right.size(); ++i) {
      const SymbolId first = right[i];
      const SymbolId second = right[i + 1];
      if (!grammar.is_terminal(first)) {
        trailing(first).for_each([&](SymbolId last) {
          relate(last, second, {Relation::takes, rule});
        });
      } else if (grammar.is_terminal(second)) {
        relate(first, second, {Relation::equals, rule});
      } else {
        leading(second).for_each([&](SymbolId next) {
          relate(first, next, {Relation::yields, rule});
        });
        if (i + 2 < right.size() && rule != start_rule)
          relate(first, right[i + 2], {Relation::equals, rule});
      }
    }
  }
  if (declarations == Declarations::obeyed) settle_by_declarations();
}

void PrecedenceTable::relate(SymbolId left, SymbolId right, Entry entry) {
  std::vector<Entry>& entries = cells_[{left, right}];
  const auto place = std::find_if(entries.begin(), entries.end(),
                                  [&](Entry known) { return known.relation >= entry.relation; });
  if (place == entries.end() || place->relation != entry.relation) entries.insert(place, entry);
}

void PrecedenceTable::settle_by_declarations() {
  for (auto& [pair, entries] : cells_) {
    const std::optional<Precedence>& left = grammar_[pair.first].precedence;
    const std::optional<Precedence>& right = grammar_[pair.second].precedence;
    if (entries.size() < 2 || !left || !right) continue;
    const Associativity winner = winner_of(*left, *right);
    std::erase_if(entries, [&](Entry entry) {
      const Associativity needed =
          entry.relation == Relation::takes ? Associativity::left : Associativity::right;
      return winner != needed && winner != Associativity::unspecified;
    });
  }
}

std::span<const Entry> PrecedenceTable::cell(SymbolId left, SymbolId right) const {
  const auto found = cells_.find({left, right});
  return found != cells_.end() ? found->second : std::span<const Entry>();
}

std::vector<std::pair<SymbolId, SymbolId>> PrecedenceTable::conflicts() const {
  std::vector<std::pair<SymbolId, SymbolId>> pairs;
  for (const auto& [pair, entries] : cells_) {
    if (entries.size() > 1) pairs.push_back(pair);
  }
  return pairs;
}

}  // namespace tacit::labs
