// Hopcroft and Karp's test. Both DFAs are walked at once, breadth first, on the assumption that
// the two states of each pair are equivalent. A pair that follows from earlier ones is not walked
// again, so there are no more pairs than states.
#include "labs/automata/equivalence.h"

#include <algorithm>
#include <array>
#include <map>

#include "support/containers/disjoint_sets.h"

namespace tacit::labs::automata {

std::optional<Difference> find_difference(const Automaton& first, const Automaton& second,
                                          std::size_t state_limit) {
  const std::array dfas{determinize(first, state_limit).dfa, determinize(second, state_limit).dfa};
  std::map<std::string, std::array<std::optional<Letter>, 2>> letters;
  for (const Letter letter : first.alphabet.ids()) letters[first.alphabet[letter]][0] = letter;
  for (const Letter letter : second.alphabet.ids()) letters[second.alphabet[letter]][1] = letter;

  struct Pair {
    std::array<State, 2> states;
    std::size_t parent;
    const std::string* letter;
  };
  std::vector<Pair> pairs{{}};
  const auto accepts = [&](const Pair& pair, std::size_t side) {
    return pair.states[side] != no_state && dfas[side].is_final[pair.states[side]];
  };
  // One numbering for both, in which their dead states are one.
  DisjointSets<State> assumed;
  const auto class_of = [&](const Pair& pair, std::size_t side) {
    const State state = pair.states[side];
    return assumed.leader(
        static_cast<State>(state == no_state ? 0 : 2 * index_of(state) + side + 1));
  };

  for (std::size_t at = 0; at < pairs.size(); ++at) {
    const Pair pair = pairs[at];
    if (accepts(pair, 0) != accepts(pair, 1)) {
      Difference difference{{}, accepts(pair, 0)};
      for (std::size_t i = at; i != 0; i = pairs[i].parent)
        difference.word.push_back(*pairs[i].letter);
      std::reverse(difference.word.begin(), difference.word.end());
      return difference;
    }
    for (const auto& [name, own] : letters) {
      Pair next{{no_state, no_state}, at, &name};
      for (const std::size_t side : {0, 1}) {
        if (own[side] && pair.states[side] != no_state)
          next.states[side] = dfas[side].next(pair.states[side], *own[side]);
      }
      if (class_of(next, 0) == class_of(next, 1)) continue;
      assumed.join(class_of(next, 0), class_of(next, 1));
      pairs.push_back(next);
    }
  }
  return std::nullopt;
}

}  // namespace tacit::labs::automata
