// LALR lookaheads by DeRemer and Pennello, straight from the LR(0) automaton. For each move (p, A)
// on a nonterminal, Follow(p, A) is what can come after that A:
//
//   reads      the terminals shifted from its target, or after nullable nonterminals from there;
//   includes   Follow(q, B), where B → β A γ leads from q to p by β, and γ is nullable;
//   lookback   a reduction by A → ω in the state that ω leads to from p has all of Follow(p, A).
#include "labs/parsing/lr/automaton.h"

namespace tacit::labs {
namespace {

enum class GotoId : std::uint32_t {};

class Lookaheads {
 public:
  explicit Lookaheads(const Lr0& lr0)
      : grammar_(lr0.grammar), moves_(lr0.moves), first_steps_(grammar_.symbol_count()) {
    const SetTable<StateId> read = reads();
    follow_ = {0, grammar_.terminal_count()};
    for (const StateId state : moves_.states()) {
      for (const StateId target : moves_.targets[state]) {
        if (!grammar_.is_terminal(moves_.entered_by[target]))
          follow_[follow_.add_row()].insert_all(read[target]);
      }
      goto_ends_.add(follow_.size());
    }
    follow_.propagate(includes());
  }

  ConstSymbolSet follow(GotoId move) const { return follow_[move]; }

  // Visits each move (p, A) with each rule of A, and the states that the rule passes through from
  // p.
  void for_each_path(auto visit) {
    for_each_path([](RuleId) { return true; }, visit);
  }

  void for_each_path(auto is_wanted, auto visit) {
    std::vector<StateId> path;
    for (const StateId state : moves_.states()) {
      const std::span<const StateId> targets = moves_.targets[state];
      for (const StateId target : targets) first_steps_[moves_.entered_by[target]] = target;
      for (const StateId& target : targets) {
        for (const RuleId rule : grammar_.useful_rules_of(moves_.entered_by[target])) {
          if (!is_wanted(rule)) continue;
          const Symbols& right = grammar_[rule].right;
          path.resize(right.size() + 1);
          path[0] = state;
          for (std::size_t i = 0; i < right.size(); ++i) {
            path[i + 1] = i == 0 ? first_steps_[right[i]] : *moves_.find(path[i], right[i]);
          }
          visit(goto_id(state, &target), rule, path);
        }
      }
    }
  }

 private:
  // A state's moves on nonterminals are its last.
  GotoId goto_id(StateId from, const StateId* move) const {
    const std::span<const StateId> targets = moves_.targets[from];
    return static_cast<GotoId>(goto_ends_[from] - (targets.data() + targets.size() - move));
  }

  // What a move reads depends only on its target.
  SetTable<StateId> reads() const {
    SetTable<StateId> read(moves_.state_count(), grammar_.terminal_count());
    IdLists<StateId, StateId>::Pairs through_nullable;
    read[*moves_.find(first_state, grammar_.start())].insert(grammar_.end_of_input());
    for (const StateId state : moves_.states()) {
      for (const StateId target : moves_.targets[state]) {
        const SymbolId symbol = moves_.entered_by[target];
        if (grammar_.is_terminal(symbol)) {
          read[state].insert(symbol);
        } else if (grammar_.is_nullable(symbol)) {
          through_nullable.emplace_back(state, target);
        }
      }
    }
    read.propagate(through_nullable);
    return read;
  }

  IdLists<GotoId, GotoId>::Pairs includes() {
    IdLists<GotoId, GotoId>::Pairs pairs;
    const auto ends_in_nonterminal = [&](RuleId rule) {
      return !grammar_[rule].right.empty() && !grammar_.is_terminal(grammar_[rule].right.back());
    };
    for_each_path(
        ends_in_nonterminal, [&](GotoId outer, RuleId rule, const std::vector<StateId>& path) {
          const Symbols& right = grammar_[rule].right;
          for (std::size_t i = right.size(); i-- > 0 && !grammar_.is_terminal(right[i]);) {
            pairs.emplace_back(goto_id(path[i], moves_.find(path[i], right[i])), outer);
            if (!grammar_.is_nullable(right[i])) break;
          }
        });
    return pairs;
  }

  const Grammar& grammar_;
  const Moves& moves_;
  IdVector<SymbolId, StateId> first_steps_;  // the moves of the state at hand, without a search
  IdVector<StateId, std::size_t> goto_ends_;
  SetTable<GotoId> follow_;
};

void add_kernel_lookaheads(const Lr0& lr0, Lookaheads& lookaheads, LrAutomaton& automaton) {
  for (const StateId state : lr0.moves.states()) {
    std::vector<SetId> sets;
    for (const ItemId item : lr0.kernels[state]) {
      sets.push_back(automaton.sets.add_row());
      if (lr0.items.rule(item) == start_rule)
        automaton.sets[sets.back()].insert(lr0.grammar.end_of_input());
    }
    automaton.kernel_lookaheads.add(sets);
  }
  lookaheads.for_each_path([&](GotoId move, RuleId rule, const std::vector<StateId>& path) {
    ItemId item = lr0.items.first_of(rule);
    for (const StateId state : std::span(path).subspan(1)) {
      const std::span<const ItemId> kernel = lr0.kernels[state];
      const auto place =
          std::find(kernel.begin(), kernel.end(), item = advanced(item)) - kernel.begin();
      automaton.sets[automaton.kernel_lookaheads[state][place]].insert_all(lookaheads.follow(move));
    }
  });
}

}  // namespace

void add_lalr_lookaheads(const Lr0& lr0, LrAutomaton& automaton, Detail detail) {
  Lookaheads lookaheads(lr0);
  lookaheads.for_each_path([&](GotoId move, RuleId rule, const std::vector<StateId>& path) {
    for (const Reduction& reduction : automaton.reductions[path.back()]) {
      if (reduction.rule == rule)
        automaton.sets[reduction.lookaheads].insert_all(lookaheads.follow(move));
    }
  });
  if (detail == Detail::all_items) add_kernel_lookaheads(lr0, lookaheads, automaton);
}

}  // namespace tacit::labs
