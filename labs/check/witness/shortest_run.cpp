// The shortest input that an LR table accepts by way of certain cells. There are endlessly many
// stacks, but what the parser does above a state depends only on that state and the lookahead. So
// the search is over stretches of a run, each found once, the shortest first.
#include <map>

#include "labs/check/witness/witness.h"
#include "support/containers/cheapest_first.h"
#include "support/variant.h"

namespace tacit::labs {
namespace {

constexpr std::size_t stretch_limit = 400'000;

// A part of a run that never pops the state it starts in. A Cell is a state and its lookahead.
struct Stretch {
  Cell first;
  Cell last;
  std::size_t pushed = 0;
  bool is_marked = false;
  auto operator<=>(const Stretch&) const = default;
};

class Search {
 public:
  Search(const Grammar& grammar, const MarkedTable& marked)
      : grammar_(grammar), table_(*marked.table), marks_(marked.cells) {
    for (const RuleId rule : grammar.rules())
      beyond_any_rule_ = std::max(beyond_any_rule_, grammar[rule].right.size() + 1);
    for (const SymbolId terminal : grammar.terminals()) start_at({table_.start, terminal});
  }

  ShortestRun run() {
    while (std::optional<Found> found = queue_.take()) {
      if (queue_.offers() > stretch_limit) return {std::nullopt, false};
      if (act(*found)) return {std::move(found->payload)};
      const Stretch& stretch = found->key;
      if (stretch.pushed == 0) continue;
      start_at(stretch.last);
      ending_at_[stretch.last].push_back(*found);
      for (const Found& step : steps_from_[stretch.last]) join(*found, step);
      if (stretch.pushed > 1) continue;
      steps_from_[stretch.first].push_back(*found);
      for (const Found& before : ending_at_[stretch.first]) join(before, *found);
    }
    return {};
  }

 private:
  using Found = CheapestFirst<Stretch, Symbols>::Entry;

  void start_at(Cell cell) { offer({cell, cell}, {}); }

  void offer(const Stretch& stretch, Symbols input) {
    const std::size_t length = input.size();
    if (!table_.cell(stretch.last.first, stretch.last.second).empty())
      queue_.offer(length, stretch, std::move(input));
  }

  void join(const Found& before, const Found& step) {
    Symbols input = before.payload;
    input.insert(input.end(), step.payload.begin(), step.payload.end());
    offer({before.key.first, step.key.last, std::min(before.key.pushed + 1, beyond_any_rule_),
           before.key.is_marked || step.key.is_marked},
          std::move(input));
  }

  // Makes the next move, if it leaves one state on the first. Says whether the search is over.
  bool act(const Found& found) {
    const auto& [first, last, pushed, was_marked] = found.key;
    const bool is_marked = was_marked || marks_.contains(last);
    const bool is_at_end = last.second == grammar_.end_of_input();
    const Action action = table_.cell(last.first, last.second).front();
    if (const Shift* shift = as<Shift>(action); shift != nullptr && pushed == 0 && !is_at_end) {
      for (const SymbolId next : grammar_.terminals())
        offer({first, {shift->target, next}, 1, is_marked}, {last.second});
    }
    if (const Reduce* reduce = as<Reduce>(action); reduce != nullptr &&
                                                   index_of(reduce->rule) < grammar_.rule_count() &&
                                                   grammar_[reduce->rule].right.size() == pushed) {
      const Cell onward{first.first, grammar_[reduce->rule].left};
      const Actions moves = table_.cell(onward.first, onward.second);
      if (const Shift* go = moves.empty() ? nullptr : as<Shift>(moves.front())) {
        offer({first, {go->target, last.second}, 1, is_marked || marks_.contains(onward)},
              found.payload);
      }
    }
    return is<Accept>(action) && is_at_end && is_marked && first.first == table_.start;
  }

  const Grammar& grammar_;
  const PlainTable& table_;
  const std::set<Cell>& marks_;
  std::size_t beyond_any_rule_ = 0;
  CheapestFirst<Stretch, Symbols> queue_;
  std::map<Cell, std::vector<Found>> ending_at_;
  std::map<Cell, std::vector<Found>> steps_from_;  // those that push one state
};

}  // namespace

ShortestRun shortest_run(const Grammar& grammar, const MarkedTable& marked) {
  return Search(grammar, marked).run();
}

}  // namespace tacit::labs
