#include "labs/parsing/lr/paths.h"

#include "support/containers/cheapest_first.h"

namespace tacit::labs {

Paths::Paths(const Moves& moves, const ShortestStrings& shortest)
    : moves_(moves),
      shortest_(shortest),
      costs_(moves.state_count(), UINT64_MAX),
      parents_(moves.state_count()) {
  IdLists<StateId, StateId>::Pairs backwards;
  CheapestFirst<StateId, StateId> queue;
  queue.offer(costs_[first_state] = 0, first_state, first_state);
  while (const auto next = queue.take()) {
    parents_[next->key] = next->payload;
    for (const StateId target : moves.targets[next->key]) {
      backwards.emplace_back(target, next->key);
      const std::uint64_t cost = next->cost + shortest.cost(moves.entered_by[target]);
      if (cost < costs_[target]) queue.offer(costs_[target] = cost, target, next->key);
    }
  }
  predecessors_ = {moves.state_count(), backwards};
}

std::vector<StateId> Paths::stack_to(StateId state) const {
  std::vector<StateId> stack{state};
  while (stack.back() != first_state) stack.push_back(parents_[stack.back()]);
  return {stack.rbegin(), stack.rend()};
}

Symbols Paths::symbols_to(StateId state) const {
  Symbols symbols;
  for (const StateId step : stack_to(state)) {
    if (step != first_state) symbols.push_back(moves_.entered_by[step]);
  }
  return symbols;
}

std::vector<StateId> Paths::states_before(StateId state, std::size_t steps) const {
  std::set<StateId> states{state};
  for (; steps > 0; --steps) {
    for (const StateId later : std::exchange(states, {}))
      states.insert(predecessors_[later].begin(), predecessors_[later].end());
  }
  return {states.begin(), states.end()};
}

// The search goes outwards from the reduction, through the rules that it can stand at the end of,
// until it meets one that goes on with the terminal. A key with no nonterminal is such a meeting.
std::optional<Symbols> Paths::symbols_to(const Lr0& lr0, const Sets& sets, StateId state,
                                         RuleId rule, SymbolId terminal) const {
  constexpr std::size_t offer_limit = 20'000;
  const Grammar& grammar = lr0.grammar;
  CheapestFirst<std::pair<StateId, std::optional<SymbolId>>, Symbols> queue;
  const auto go_back = [&](StateId from, std::span<const SymbolId> read, SymbolId left,
                           Symbols tail) {
    tail.insert(tail.begin(), read.begin(), read.end());
    for (const StateId start : states_before(from, read.size()))
      queue.offer(cost(start) + shortest_.cost(tail), {start, left}, tail);
  };
  go_back(state, grammar[rule].right, grammar[rule].left, {});
  for (auto next = queue.take(); next && queue.offers() < offer_limit; next = queue.take()) {
    const auto [here, wanted] = next->key;
    if (!wanted || (wanted == grammar[start_rule].left && terminal == grammar.end_of_input())) {
      Symbols symbols = symbols_to(here);
      symbols.insert(symbols.end(), next->payload.begin(), next->payload.end());
      return symbols;
    }
    const StateId* const after = moves_.find(here, *wanted);
    for (const ItemId item : after != nullptr ? lr0.kernels[*after] : std::span<const ItemId>()) {
      const std::span<const SymbolId> read = lr0.items.before_dot(item);
      if (sets.can_start(lr0.items.after_dot(item), terminal)) {
        queue.offer(next->cost, {here, std::nullopt}, next->payload);
      } else if (is_nullable(grammar, lr0.items.after_dot(item))) {
        go_back(here, read.first(read.size() - 1), grammar[lr0.items.rule(item)].left,
                next->payload);
      }
    }
  }
  return std::nullopt;
}

}  // namespace tacit::labs
