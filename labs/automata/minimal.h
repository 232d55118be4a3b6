#pragma once

#include "labs/automata/automaton.h"

namespace tacit::labs::automata {

struct Minimal {
  Dfa dfa;
  IdVector<State, State> merged_into;  // for each old state; `no_state` if it was dropped
};

// Every state must be reachable. A complete DFA stays complete. Any other loses the states from
// which no word is accepted, but for its start.
Minimal minimize(const Dfa& dfa);

}  // namespace tacit::labs::automata
