// An LR automaton with the lookaheads of its reductions. The four methods differ only in those, and
// in whether states are split by them.
#pragma once

#include "labs/cfg/sets.h"
#include "labs/parsing/lr/lr0.h"

namespace tacit::labs {

enum class LrMethod : std::uint8_t { lr0, slr, lalr, canonical };  // each stronger than the last

std::string_view name_of(LrMethod method);

enum class SetId : std::uint32_t {};

struct Reduction {
  RuleId rule;  // the start rule accepts
  SetId lookaheads;
};

struct LrAutomaton {
  LrMethod method;
  std::shared_ptr<Moves> shared_moves;
  Moves& moves = *shared_moves;
  IdVector<StateId, StateId> cores;  // the LR(0) state with the same items
  IdLists<StateId, Reduction> reductions;
  SetTable<SetId> sets;
  // One for each kernel item. LR(0) and SLR have none, and LALR only if they are asked for.
  IdLists<StateId, SetId> kernel_lookaheads;
};

enum class Detail : std::uint8_t { reductions, all_items };

LrAutomaton build_automaton(const Lr0& lr0, LrMethod method, const StateBudget& budget,
                            Detail detail = Detail::reductions);

// lalr.cpp: fills in the sets of an automaton that has the LR(0) states and a set for each
// reduction.
void add_lalr_lookaheads(const Lr0& lr0, LrAutomaton& automaton, Detail detail);
// canonical.cpp
LrAutomaton build_canonical(const Lr0& lr0, const StateBudget& budget);

// Visits the terminals that each item of a state's closure has for lookaheads.
void for_each_item_lookahead(const Lr0& lr0, const Sets& sets, const LrAutomaton& automaton,
                             StateId state,
                             const std::function<void(ItemId, ConstSymbolSet)>& visit);

}  // namespace tacit::labs
