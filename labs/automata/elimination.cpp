// From an automaton to a regular expression, by eliminating states. Edges are labelled with
// expressions, and a state q is taken out by giving each path through it an edge of its own:
//
//   p --a--> q --c--> r,  q --b--> q      =>      p --ab*c--> r
//
// The state whose removal lengthens the labels least goes first.
#include <map>
#include <set>

#include "labs/automata/regex_builder.h"
#include "labs/automata/regular.h"
#include "support/failure.h"

namespace tacit::labs::automata {
namespace {

constexpr std::size_t path_limit = 200'000;

class Elimination {
 public:
  explicit Elimination(const Automaton& automaton)
      : entry_(static_cast<State>(automaton.names.size())),
        exit_(static_cast<State>(automaton.names.size() + 1)),
        out_(automaton.names.size() + 2),
        in_(out_.size()),
        costs_(out_.size()) {
    const IdVector<State, bool> is_useful = useful_states(automaton);
    add_edge(entry_, automaton.start, builder_.empty_word());
    for (const State state : automaton.names.ids()) {
      if (!is_useful[state]) continue;
      if (automaton.is_final[state]) add_edge(state, exit_, builder_.empty_word());
      for (const auto& [letter, target] : automaton.moves[state]) {
        if (!is_useful[target]) continue;
        add_edge(state, target,
                 letter == epsilon ? builder_.empty_word()
                                   : builder_.symbol(automaton.alphabet[letter]));
      }
    }
    for (const State state : automaton.names.ids()) schedule(state);
  }

  std::string text() {
    while (!queue_.empty()) eliminate(queue_.extract(queue_.begin()).value().second);
    return out_[entry_].empty() ? "∅" : builder_.text(out_[entry_].at(exit_));
  }

 private:
  void add_edge(State from, State to, RegexId label) {
    if (++paths_ > path_limit)
      throw Failure("the automaton is too large to turn into an expression");
    const auto [edge, is_new] = out_[from].try_emplace(to, label);
    if (!is_new) edge->second = builder_.either(edge->second, label);
    if (from != to) in_[to].insert(from);
  }

  void schedule(State state) {
    if (state >= entry_) return;
    const std::size_t ins = in_[state].size();
    const std::size_t outs = out_[state].size() - out_[state].count(state);
    std::size_t cost = 0;
    for (const State from : in_[state]) cost += builder_.size(out_[from].at(state)) * outs;
    for (const auto& [to, label] : out_[state])
      cost += builder_.size(label) * (to == state ? ins * outs : ins);
    queue_.erase({std::exchange(costs_[state], cost), state});
    queue_.emplace(cost, state);
  }

  void eliminate(State state) {
    const auto loop = out_[state].extract(state);
    const RegexId round = loop ? builder_.star(loop.mapped()) : builder_.empty_word();
    for (const State from : in_[state]) {
      const RegexId into = builder_.then(out_[from].extract(state).mapped(), round);
      for (const auto& [to, onward] : out_[state]) add_edge(from, to, builder_.then(into, onward));
    }
    for (const auto& edge : out_[state]) in_[edge.first].erase(state);
    for (const State from : in_[state]) schedule(from);
    for (const auto& edge : out_[state]) schedule(edge.first);
  }

  RegexBuilder builder_;
  State entry_;
  State exit_;
  IdVector<State, std::map<State, RegexId>> out_;
  IdVector<State, std::set<State>> in_;
  IdVector<State, std::size_t> costs_;
  std::set<std::pair<std::size_t, State>> queue_;
  std::size_t paths_ = 0;
};

}  // namespace

std::string to_regex(const Automaton& automaton) { return Elimination(automaton).text(); }

}  // namespace tacit::labs::automata
