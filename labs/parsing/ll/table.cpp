#include "labs/parsing/ll/table.h"

#include "support/containers/cheapest_first.h"

namespace tacit::labs {

LlTable::LlTable(const Grammar& grammar)
    : grammar_(grammar),
      sets_(grammar, RulesUsed::all),
      predicted_(grammar.rule_count(), grammar.terminal_count()) {
  for (const SymbolId symbol : grammar.nonterminals()) {
    SetTable<RuleId> scratch(2, grammar.terminal_count());
    const SymbolSet claimed = scratch[RuleId{0}];
    const SymbolSet contested = scratch[RuleId{1}];
    for (const RuleId rule : grammar.rules_of(symbol)) {
      if (sets_.add_first(grammar[rule].right, predicted_[rule]))
        predicted_[rule].insert_all(sets_.follow(symbol));
      contested.insert_common(claimed, predicted_[rule]);
      claimed.insert_all(predicted_[rule]);
    }
    contested.for_each([&](SymbolId terminal) {
      conflicts_.push_back({symbol, terminal, cell(symbol, terminal)});
    });
  }
}

std::vector<RuleId> LlTable::cell(SymbolId nonterminal, SymbolId terminal) const {
  std::vector<RuleId> rules;
  for (const RuleId rule : grammar_.rules_of(nonterminal)) {
    if (predicted_[rule].contains(terminal)) rules.push_back(rule);
  }
  return rules;
}

// The search goes down from the start symbol, and knows of each nonterminal whether the terminal
// can come after it there.
std::optional<Symbols> input_reaching(const LlTable& table, const ShortestStrings& shortest,
                                      const LlConflict& conflict) {
  const Grammar& grammar = table.grammar();
  const auto starts = [&](RuleId rule) { return table.starts_with(rule, conflict.terminal); };
  const bool must_follow = std::count_if(conflict.rules.begin(), conflict.rules.end(), starts) < 2;
  CheapestFirst<std::pair<SymbolId, bool>, Symbols> queue;
  queue.offer(0, {grammar.start(), conflict.terminal == grammar.end_of_input()}, {});
  while (const auto taken = queue.take()) {
    const auto& next = *taken;
    const auto [symbol, can_follow] = next.key;
    if (symbol == conflict.nonterminal && (can_follow || !must_follow))
      return shortest.terminals(next.payload);
    for (const RuleId rule : grammar.useful_rules_of(symbol)) {
      Symbols before = next.payload;
      for (std::span<const SymbolId> rest = grammar[rule].right; !rest.empty();) {
        const SymbolId part = std::exchange(rest, rest.subspan(1)).front();
        if (!grammar.is_terminal(part)) {
          const bool is_followed = table.sets().can_start(rest, conflict.terminal) ||
                                   (can_follow && is_nullable(grammar, rest));
          queue.offer(shortest.cost(before), {part, is_followed}, before);
        }
        before.push_back(part);
      }
    }
  }
  return std::nullopt;
}

}  // namespace tacit::labs
