// The canonical collection of LR(0) items, on which every LR method builds. States are numbered in
// the order found, taking symbols in the order they follow the dot, as the Dragon Book does.
#pragma once

#include <algorithm>
#include <memory>

#include "labs/parsing/lr/items.h"
#include "support/failure.h"

namespace tacit::labs {

enum class StateId : std::uint32_t {};
constexpr StateId first_state{0};

constexpr std::size_t default_state_limit = 100'000;

class TooManyStates : public Failure {
 public:
  using Failure::Failure;
};

struct StateBudget {
  std::size_t limit = default_state_limit;
  std::function<void(std::size_t)> on_progress;  // is given the count now and then

  // For each new state. Throws TooManyStates past the limit.
  void spend(std::size_t count) const;
};

// The goto function. Every move into a state is on one symbol, so a move is just its target.
struct Moves {
  IdVector<StateId, SymbolId> entered_by;
  IdLists<StateId, StateId> targets;  // in the order of their symbols

  std::size_t state_count() const { return entered_by.size(); }
  IdRange<StateId> states() const { return entered_by.ids(); }

  // Null if there is no such move.
  const StateId* find(StateId from, SymbolId symbol) const {
    const std::span<const StateId> all = targets[from];
    const auto found = std::partition_point(all.begin(), all.end(),
                                            [&](StateId to) { return entered_by[to] < symbol; });
    return found != all.end() && entered_by[*found] == symbol ? &*found : nullptr;
  }
};

class Lr0 {
 public:
  Lr0(const Grammar& grammar, const StateBudget& budget);

  // The kernel, and then the items that it calls for.
  std::vector<ItemId> closure(StateId state) const;

  const Grammar& grammar;
  const Items items;
  // The automata that keep these states share them, since a real grammar has half a million moves.
  const std::shared_ptr<Moves> shared_moves = std::make_shared<Moves>();
  Moves& moves = *shared_moves;
  IdLists<StateId, ItemId> kernels;
  IdLists<StateId, RuleId> reductions;  // the rules of its finished items, in order
};

}  // namespace tacit::labs
