// How the states of a DFA came to be.
#include <set>

#include "labs/views/automata/automaton_view.h"
#include "report/render.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

using Names = IdVector<State, std::string>;
constexpr std::size_t longest_set_name = 24;

Names subset_names(const Study& study) {
  const auto& [dfa, sets] = study.subsets.value();
  const bool was_deterministic = study.given.is_deterministic();
  Names names;
  std::set<std::string> taken;
  for (const State state : dfa.states()) {
    const States members = sets.members(state);
    const std::string& name = names[names.add(was_deterministic ? study.given.names[members.front()]
                                                                : study.given.set_text(members))];
    if (was_deterministic ||
        (report::width_of(name) <= longest_set_name && taken.insert(name).second))
      continue;
    names = {};
    for (const State each : dfa.states()) names.add('D' + std::to_string(index_of(each)));
    break;
  }
  return names;
}

// The old states that make up each new one, and then those that were dropped.
std::vector<std::vector<std::string>> merged_groups(const Minimal& minimal,
                                                    const Names& old_names) {
  std::vector<std::vector<std::string>> groups(minimal.dfa.size() + 1);
  for (const State old : old_names.ids())
    groups[std::min(index_of(minimal.merged_into[old]), minimal.dfa.size())].push_back(
        old_names[old]);
  return groups;
}

std::vector<std::string> unreachable_states(const Study& study) {
  IdVector<State, bool> is_reached(study.given.names.size());
  for (const State state : study.subsets->dfa.states()) {
    for (const State member : study.subsets->sets.members(state)) is_reached[member] = true;
  }
  std::vector<std::string> names;
  for (const State state : is_reached.ids()) {
    if (!is_reached[state]) names.push_back(study.given.names[state]);
  }
  return names;
}

report::Listing closures_of(const Automaton& automaton) {
  constexpr std::size_t most_listed = 500;
  Closure closure(automaton);
  report::Listing listing;
  for (const State state : IdRange<State>{std::min(automaton.names.size(), most_listed)})
    listing.lines.push_back("ε-closure(" + automaton.names[state] +
                            ") = " + automaton.set_text(closure.of({&state, 1})));
  if (automaton.names.size() > most_listed) listing.lines.emplace_back("…");
  return listing;
}

}  // namespace

Automaton Study::result() const {
  if (!subsets) return given;
  Names names = subset_names(*this);
  if (!minimal) return named(subsets->dfa, given.alphabet, std::move(names));
  Names kept(minimal->dfa.size());
  for (const State old : names.ids()) {
    const State merged = minimal->merged_into[old];
    if (merged != no_state && kept[merged].empty()) kept[merged] = std::move(names[old]);
  }
  return named(minimal->dfa, given.alphabet, std::move(kept));
}

report::Document Study::steps() const {
  report::Document document;
  if (!subsets) return document;
  const auto add = [&](const char* heading, report::Listing listing) {
    if (listing.lines.empty()) return;
    document.emplace_back(report::Heading{heading});
    document.emplace_back(std::move(listing));
  };
  if (given.has_epsilon_moves()) add("ε-closures", closures_of(given));
  const Names names = subset_names(*this);
  report::Listing meanings;
  for (const State state : IdRange<State>{given.is_deterministic() ? 0 : names.size()}) {
    const std::string set = given.set_text(subsets->sets.members(state));
    if (set != names[state]) meanings.lines.push_back(names[state] + " = " + set);
  }
  add("Subsets", std::move(meanings));

  report::Listing changes;
  if (const std::vector<std::string> lost = unreachable_states(*this); !lost.empty())
    changes.lines.push_back("Dropped as unreachable: " + joined(lost, ", "));
  if (minimal) {
    const auto groups = merged_groups(*minimal, names);
    for (const std::vector<std::string>& group : std::span(groups).first(groups.size() - 1)) {
      if (group.size() > 1) changes.lines.push_back("Merged: " + joined(group, ", "));
    }
    if (!groups.back().empty())
      changes.lines.push_back("Dropped as dead: " + joined(groups.back(), ", "));
    if (changes.lines.empty()) changes.lines.emplace_back("No two states are equivalent.");
  }
  add(minimal ? "Minimisation" : "States", std::move(changes));
  return document;
}

report::Record Study::steps_data() const {
  if (!subsets) return {};
  const Names names = subset_names(*this);
  report::Record meanings;
  for (const State state : names.ids()) {
    report::List members;
    for (const State member : subsets->sets.members(state))
      members.emplace_back(given.names[member]);
    meanings.push_back({names[state], std::move(members)});
  }
  report::Record record{{"subsets", std::move(meanings)}};
  if (!minimal) return record;
  const auto groups = merged_groups(*minimal, names);
  record.push_back({"merged", report::List(groups.begin(), groups.end() - 1)});
  return record;
}

}  // namespace tacit::labs::automata
