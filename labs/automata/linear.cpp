// A linear grammar is an automaton written another way. Its nonterminals are the states:
//
//   right-linear   A → w B  is a path from A to B,   and A → w  ends in a final state
//   left-linear    A → B w  is a path from B to A,   and A → w  comes from the start
#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "labs/automata/regular.h"

namespace tacit::labs::automata {
namespace {

enum class Side : std::uint8_t { right, left };

std::optional<RuleId> first_misfit(const Grammar& grammar, Side side) {
  for (const RuleId id : grammar.rules()) {
    const Symbols& right = grammar[id].right;
    for (std::size_t i = 0; i < right.size(); ++i) {
      if (!grammar.is_terminal(right[i]) && i != (side == Side::left ? 0 : right.size() - 1))
        return id;
    }
  }
  return std::nullopt;
}

Automaton automaton_of(const Grammar& grammar, Side side) {
  Assembly assembly;
  for (const SymbolId symbol : grammar.nonterminals()) assembly.state(grammar.name(symbol));
  const State own_start = assembly.state(grammar.name(grammar.start()));
  std::optional<State> added;
  const auto added_state = [&] {
    if (!added) added = assembly.new_state(side == Side::right ? "end" : "start");
    return *added;
  };
  for (const RuleId id : grammar.rules()) {
    if (id == start_rule) continue;
    const State state = assembly.state(grammar.name(grammar[id].left));
    std::vector<std::string> letters;
    std::optional<State> other;
    for (const SymbolId symbol : grammar[id].right) {
      if (grammar.is_terminal(symbol)) {
        letters.push_back(grammar[symbol].text);
      } else {
        other = assembly.state(grammar.name(symbol));
      }
    }
    if (side == Side::left) {
      assembly.add_path(other ? *other : added_state(), letters, state);
    } else if (grammar[id].right.empty()) {
      assembly.make_final(state);
    } else {
      assembly.add_path(state, letters, other ? *other : added_state());
    }
  }
  if (side == Side::left || added) assembly.make_final(side == Side::left ? own_start : *added);
  return assembly.finish({side == Side::left ? added_state() : own_start});
}

// The states' own names, if each will do for a nonterminal.
IdVector<State, std::string> nonterminal_names(const Automaton& automaton) {
  const std::set<std::string> letters(automaton.alphabet.begin(), automaton.alphabet.end());
  const auto will_do = [&](const std::string& name) {
    const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    return !letters.contains(name) && std::all_of(name.begin(), name.end(), is_plain) &&
           std::isalpha(name[0]) != 0;
  };
  IdVector<State, std::string> names = automaton.names;
  for (std::string stem = "Q"; !std::all_of(names.begin(), names.end(), will_do); stem += 'Q') {
    for (const State state : names.ids()) names[state] = stem + std::to_string(index_of(state));
  }
  return names;
}

IdVector<State, bool> reached(const IdLists<State, State>& edges, States pending) {
  IdVector<State, bool> is_reached(edges.size());
  while (!pending.empty()) {
    const State state = pending.back();
    pending.pop_back();
    if (!is_reached[state]) pending.insert(pending.end(), edges[state].begin(), edges[state].end());
    is_reached[state] = true;
  }
  return is_reached;
}

}  // namespace

IdVector<State, bool> useful_states(const Automaton& automaton) {
  IdLists<State, State>::Pairs forward;
  IdLists<State, State>::Pairs backward;
  States finals;
  for (const State state : automaton.names.ids()) {
    if (automaton.is_final[state]) finals.push_back(state);
    for (const Move& move : automaton.moves[state]) {
      forward.emplace_back(state, move.target);
      backward.emplace_back(move.target, state);
    }
  }
  IdVector<State, bool> is_useful = reached({automaton.names.size(), backward}, finals);
  const IdVector<State, bool> is_reached = reached({is_useful.size(), forward}, {automaton.start});
  for (const State state : is_useful.ids())
    is_useful[state] = is_useful[state] && is_reached[state];
  return is_useful;
}

std::optional<Automaton> from_grammar(const Grammar& grammar, Diagnostics& diagnostics) {
  const std::optional<RuleId> not_right = first_misfit(grammar, Side::right);
  const std::optional<RuleId> not_left = first_misfit(grammar, Side::left);
  if (!not_right || !not_left) return automaton_of(grammar, not_right ? Side::left : Side::right);
  diagnostics
      .error(grammar[std::max(*not_right, *not_left)].where,
             not_right == not_left
                 ? grammar.text(*not_right) + " is neither right-linear nor left-linear"
                 : fmt::format("{} is not right-linear, and {} is not left-linear",
                               grammar.text(*not_right), grammar.text(*not_left)))
      .hint = "a rule may have one nonterminal, which is last in every rule or first in every rule";
  return std::nullopt;
}

Grammar to_grammar(const Automaton& automaton) {
  const IdVector<State, std::string> names = nonterminal_names(automaton);
  const IdVector<State, bool> is_useful = useful_states(automaton);
  grammar::WrittenGrammar written{.start = grammar::Word{names[automaton.start]}};
  for (const State state : names.ids()) {
    const auto add = [&](std::vector<grammar::Word> right) {
      written.rules.push_back({{{names[state]}}, std::move(right)});
    };
    // The start symbol needs a rule even when the language is empty.
    if (!is_useful[state] && state == automaton.start) add({{names[state]}});
    if (!is_useful[state]) continue;
    std::set<Letter> last_letters;
    for (const auto& [letter, target] : automaton.moves[state]) {
      if (!is_useful[target]) continue;
      if (letter == epsilon) {
        add({{names[target]}});
        continue;
      }
      const grammar::Word terminal{automaton.alphabet[letter], grammar::Quotes::single};
      add({terminal, {names[target]}});
      if (automaton.is_final[target] && last_letters.insert(letter).second) add({terminal});
    }
    if (automaton.is_final[state]) add({});
  }
  return Grammar(written);
}

}  // namespace tacit::labs::automata
