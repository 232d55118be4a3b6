#pragma once

#include "labs/cfg/grammar.h"

namespace tacit::labs {

// A line for each nonterminal, in a form that reads back as the same grammar with no options.
std::vector<std::string> write_grammar(const Grammar& grammar);

}  // namespace tacit::labs
