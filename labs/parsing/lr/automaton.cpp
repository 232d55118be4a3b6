#include "labs/parsing/lr/automaton.h"

#include <array>

namespace tacit::labs {

std::string_view name_of(LrMethod method) {
  return std::to_array<std::string_view>({"LR(0)", "SLR(1)", "LALR(1)", "LR(1)"})[index_of(method)];
}

// LR(0) reduces whatever comes next, and SLR on all that can ever follow the rule's left side.
LrAutomaton build_automaton(const Lr0& lr0, LrMethod method, const StateBudget& budget,
                            Detail detail) {
  if (method == LrMethod::canonical) return build_canonical(lr0, budget);
  const Grammar& grammar = lr0.grammar;
  LrAutomaton automaton{
      .method = method, .shared_moves = lr0.shared_moves, .sets = {0, grammar.terminal_count()}};
  const auto sets =
      method == LrMethod::slr ? std::optional(Sets(grammar, RulesUsed::all)) : std::nullopt;
  std::vector<Reduction> reductions;
  for (const StateId state : lr0.moves.states()) {
    automaton.cores.add(state);
    reductions.clear();
    for (const RuleId rule : lr0.reductions[state]) {
      reductions.push_back({rule, automaton.sets.add_row()});
      const SymbolSet lookaheads = automaton.sets[reductions.back().lookaheads];
      if (rule == start_rule) {
        lookaheads.insert(grammar.end_of_input());
      } else if (sets) {
        lookaheads.insert_all(sets->follow(grammar[rule].left));
      } else if (method == LrMethod::lr0) {
        for (const SymbolId terminal : grammar.terminals()) lookaheads.insert(terminal);
      }
    }
    automaton.reductions.add(reductions);
  }
  if (method == LrMethod::lalr) add_lalr_lookaheads(lr0, automaton, detail);
  return automaton;
}

}  // namespace tacit::labs
