#pragma once

#include "labs/automata/subsets.h"

namespace tacit::labs::automata {

struct Difference {
  std::vector<std::string> word;
  bool first_accepts;
};

// A shortest word that just one of the two accepts. Their alphabets may differ.
std::optional<Difference> find_difference(const Automaton& first, const Automaton& second,
                                          std::size_t state_limit = default_subset_limit);

}  // namespace tacit::labs::automata
