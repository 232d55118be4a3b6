// The shortest ways into the states of an automaton, by the terminals that they take.
#pragma once

#include "labs/cfg/derivation.h"
#include "labs/parsing/lr/automaton.h"

namespace tacit::labs {

class Paths {
 public:
  Paths(const Moves& moves, const ShortestStrings& shortest);

  std::uint64_t cost(StateId state) const { return costs_[state]; }
  std::vector<StateId> stack_to(StateId state) const;  // from the first state
  Symbols symbols_to(StateId state) const;
  std::span<const StateId> predecessors(StateId state) const { return predecessors_[state]; }

  // For an LR(0) automaton: a way to a reduction after which the terminal can really come next.
  std::optional<Symbols> symbols_to(const Lr0& lr0, const Sets& sets, StateId state, RuleId rule,
                                    SymbolId terminal) const;

 private:
  std::vector<StateId> states_before(StateId state, std::size_t steps) const;

  const Moves& moves_;
  const ShortestStrings& shortest_;
  IdVector<StateId, std::uint64_t> costs_;
  IdVector<StateId, StateId> parents_;
  IdLists<StateId, StateId> predecessors_;
};

}  // namespace tacit::labs
