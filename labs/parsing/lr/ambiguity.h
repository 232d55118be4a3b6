#pragma once

#include <array>

#include "labs/parsing/lr/paths.h"
#include "labs/parsing/lr/table.h"

namespace tacit::labs {

// Two trees of one sentence.
using Ambiguity = std::array<Derivation, 2>;

// Looks for a sentence that can be parsed by either of a conflict's first two actions. `state` and
// `paths` are of the LR(0) automaton. It takes from `effort` and gives up when that runs out, since
// no search can always tell.
std::optional<Ambiguity> find_ambiguity(const Lr0& lr0, const Paths& paths,
                                        const ShortestStrings& shortest, StateId state,
                                        SymbolId terminal, const std::array<Action, 2>& actions,
                                        std::size_t& effort);

}  // namespace tacit::labs
