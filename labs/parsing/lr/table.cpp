#include "labs/parsing/lr/table.h"

#include <fmt/core.h>

#include "support/variant.h"

namespace tacit::labs {

std::string text_of(const Action& action) {
  return match(
      action, [](Shift shift) { return fmt::format("s{}", index_of(shift.target)); },
      [](Reduce reduce) { return fmt::format("r{}", index_of(reduce.rule)); },
      [](Accept) { return std::string("acc"); });
}

LrTable::LrTable(const Grammar& grammar, LrAutomaton automaton, Declarations declarations)
    : grammar_(grammar), automaton_(std::move(automaton)) {
  SetTable<SetId> scratch(2, grammar.terminal_count());
  const SymbolSet claimed = scratch[SetId{0}];
  const SymbolSet contested = scratch[SetId{1}];
  for (const StateId state : automaton_.moves.states()) {
    if (automaton_.reductions[state].empty()) continue;
    claimed.clear();
    contested.clear();
    for (const StateId target : automaton_.moves.targets[state]) {
      if (const SymbolId symbol = automaton_.moves.entered_by[target]; grammar.is_terminal(symbol))
        claimed.insert(symbol);
    }
    for (const Reduction& reduction : automaton_.reductions[state]) {
      const ConstSymbolSet lookaheads = automaton_.sets[reduction.lookaheads];
      contested.insert_common(claimed, lookaheads);
      claimed.insert_all(lookaheads);
    }
    contested.for_each([&](SymbolId terminal) { examine(state, terminal, declarations); });
  }
}

Actions LrTable::unsettled_actions(StateId state, SymbolId terminal) const {
  Actions all;
  if (const StateId* target = automaton_.moves.find(state, terminal))
    all.emplace_back(Shift{*target});
  for (const auto& [rule, lookaheads] : automaton_.reductions[state]) {
    if (automaton_.sets[lookaheads].contains(terminal))
      all.push_back(rule == start_rule ? Action(Accept{}) : Reduce{rule});
  }
  return all;
}

// As in yacc, each reduction in turn is weighed against the shift, for as long as that is there.
void LrTable::examine(StateId state, SymbolId terminal, Declarations declarations) {
  const Actions all = unsettled_actions(state, terminal);
  const std::optional<Precedence> token =
      declarations == Declarations::obeyed ? grammar_[terminal].precedence : std::nullopt;
  Actions kept;
  bool is_error = false;
  for (const Action& action : all) {
    const Reduce* reduce = as<Reduce>(action);
    const std::optional<Precedence> rule =
        reduce != nullptr ? grammar_[reduce->rule].precedence : std::nullopt;
    if (!token || !rule || kept.empty() || !is<Shift>(kept.front())) {
      kept.push_back(action);
      continue;
    }
    const Associativity winner = winner_of(*rule, *token);
    if (winner == Associativity::left || winner == Associativity::neither) kept.erase(kept.begin());
    if (winner == Associativity::left || winner == Associativity::unspecified)
      kept.push_back(action);
    is_error = is_error || winner == Associativity::neither;
  }
  if (kept.size() > 1) conflicts_.push_back({state, terminal, kept});
  if (kept != all) settled_[{state, terminal}] = is_error ? Actions{} : kept;
}

Actions LrTable::actions(StateId state, SymbolId terminal) const {
  Actions all = unsettled_actions(state, terminal);
  const auto settled = all.size() > 1 ? settled_.find({state, terminal}) : settled_.end();
  return settled != settled_.end() ? settled->second : all;
}

std::size_t LrTable::shift_reduce_count() const {
  return std::count_if(conflicts_.begin(), conflicts_.end(),
                       [](const LrConflict& cell) { return !is<Reduce>(cell.actions.front()); });
}

std::size_t LrTable::reduce_reduce_count() const {
  std::size_t rivals = 0;
  for (const LrConflict& cell : conflicts_) rivals += cell.actions.size() - 1;
  return rivals - shift_reduce_count();
}

}  // namespace tacit::labs
