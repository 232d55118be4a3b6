// Changes to a grammar that keep its language. Each throws Failure if that language is empty, or if
// the result would be too large.
#pragma once

#include "labs/cfg/grammar.h"

namespace tacit::labs {

constexpr std::size_t transformed_rule_limit = 50'000;

Grammar without_useless_symbols(const Grammar& grammar);
Grammar without_left_recursion(const Grammar& grammar);
Grammar left_factored(const Grammar& grammar);

}  // namespace tacit::labs
