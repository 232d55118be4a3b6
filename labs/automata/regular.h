// The other two ways to say what an automaton says: expressions and linear grammars.
#pragma once

#include "grammar/labs/regex_tree.h"
#include "labs/automata/automaton.h"
#include "labs/cfg/grammar.h"
#include "support/diagnostics.h"

namespace tacit::labs::automata {

// These two throw Failure for a result that is too large.
Automaton from_regex(const grammar::Regex& regex);
std::string to_regex(const Automaton& automaton);

// None, and an error at the rule, if the grammar is neither right- nor left-linear.
std::optional<Automaton> from_grammar(const Grammar& grammar, Diagnostics& diagnostics);
// Right-linear.
Grammar to_grammar(const Automaton& automaton);

// For each state, whether the run of some accepted word passes through it.
IdVector<State, bool> useful_states(const Automaton& automaton);

}  // namespace tacit::labs::automata
