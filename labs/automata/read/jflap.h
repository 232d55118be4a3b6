// JFLAP's files of finite automata.
#pragma once

#include "labs/automata/read/reader.h"

namespace tacit::labs {
class XmlFile;
}

namespace tacit::labs::automata {

// Of any version up to 8. Throws Mistake.
Automaton read_jflap(const XmlFile& xml, const FormOptions& options, Diagnostics& diagnostics);
std::string write_jflap(const Automaton& automaton);

}  // namespace tacit::labs::automata
