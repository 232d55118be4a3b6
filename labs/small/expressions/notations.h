// The ways to write an expression. Outside infix, a unary minus is "neg".
#pragma once

#include "grammar/labs/expression_tree.h"
#include "report/document.h"

namespace tacit::labs {

std::string postfix_of(const grammar::Formula& formula);
std::string prefix_of(const grammar::Formula& formula);
report::Tree tree_of(const grammar::Formula& formula);

// With the brackets that its value needs, and those that C compilers ask for under << >> and &.
std::string infix_of(const IdVector<grammar::TermId, grammar::Term>& terms, grammar::TermId root);

}  // namespace tacit::labs
