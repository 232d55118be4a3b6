// JFLAP's files of finite automata.
#pragma once

#include "labs/automata/automaton.h"
#include "support/diagnostics.h"

namespace tacit::labs::automata {

Automaton read_jflap(const SourceFile& file, Diagnostics& diagnostics);  // throws Mistake
std::string write_jflap(const Automaton& automaton);

}  // namespace tacit::labs::automata
