#include "labs/parsing/lr/lr0.h"

#include <fmt/core.h>

#include <unordered_map>

#include "labs/cfg/set_table.h"
#include "support/containers/id_set.h"

namespace tacit::labs {
namespace {

void close(const Grammar& grammar, const Items& items, std::vector<ItemId>& set,
           SparseSet<SymbolId>& after_dots) {
  for (std::size_t i = 0; i < set.size(); ++i) {
    const std::optional<SymbolId> next = items.next(set[i]);
    if (!next || !after_dots.insert(*next)) continue;
    for (const RuleId rule : grammar.useful_rules_of(*next)) set.push_back(items.first_of(rule));
  }
}

class Collector {
 public:
  Collector(Lr0& lr0, const StateBudget& budget)
      : lr0_(lr0),
        budget_(budget),
        after_dots_(lr0.grammar.symbol_count()),
        next_kernels_(lr0.grammar.symbol_count()),
        targets_(lr0.grammar.symbol_count()),
        by_single_item_(lr0.items.size()),
        sought_(lr0.items.size()),
        symbol_order_(1, lr0.grammar.symbol_count()) {}

  void run() {
    state_for({lr0_.items.first_of(start_rule)}, lr0_.grammar.end_of_input());
    for (std::size_t state = 0; state < lr0_.kernels.size(); ++state)
      expand(static_cast<StateId>(state));
  }

 private:
  void expand(StateId state) {
    closure_.assign(lr0_.kernels[state].begin(), lr0_.kernels[state].end());
    after_dots_.clear();
    close(lr0_.grammar, lr0_.items, closure_, after_dots_);
    finished_.clear();
    for (const ItemId item : closure_) {
      if (const std::optional<SymbolId> next = lr0_.items.next(item)) {
        next_kernels_[*next].push_back(advanced(item));
      } else {
        finished_.push_back(lr0_.items.rule(item));
      }
    }
    std::sort(finished_.begin(), finished_.end());
    lr0_.reductions.add(finished_);

    const SymbolSet in_order = symbol_order_[first_state];
    in_order.clear();
    for (const SymbolId symbol : after_dots_) {
      targets_[symbol] = state_for(next_kernels_[symbol], symbol);
      next_kernels_[symbol].clear();
      in_order.insert(symbol);
    }
    sorted_.clear();
    in_order.for_each([&](SymbolId symbol) { sorted_.push_back(targets_[symbol]); });
    lr0_.moves.targets.add(sorted_);
  }

  // A kernel keeps the order in which it was found, so neither the hash nor the comparison may
  // depend on order. Most kernels of a real grammar are one item, and need neither.
  StateId state_for(const std::vector<ItemId>& kernel, SymbolId symbol) {
    if (kernel.size() == 1) {
      std::optional<StateId>& known = by_single_item_[kernel.front()];
      if (!known) known = add_state(kernel, symbol);
      return *known;
    }
    std::uint64_t hash = 0;
    sought_.clear();
    for (const ItemId item : kernel) {
      const std::uint64_t mixed = (index_of(item) + 1) * 0x9E3779B97F4A7C15;
      hash += mixed ^ mixed >> 29;
      sought_.insert(item);
    }
    for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
      const std::span<const ItemId> known = lr0_.kernels[entry->second];
      const auto is_sought = [&](ItemId item) { return sought_.contains(item); };
      if (known.size() == kernel.size() && std::all_of(known.begin(), known.end(), is_sought))
        return entry->second;
    }
    return by_hash_.emplace(hash, add_state(kernel, symbol))->second;
  }

  StateId add_state(const std::vector<ItemId>& kernel, SymbolId symbol) {
    lr0_.kernels.add(kernel);
    budget_.spend(lr0_.kernels.size());
    return lr0_.moves.entered_by.add(symbol);
  }

  Lr0& lr0_;
  const StateBudget& budget_;
  SparseSet<SymbolId> after_dots_;
  IdVector<SymbolId, std::vector<ItemId>> next_kernels_;
  IdVector<SymbolId, StateId> targets_;
  IdVector<ItemId, std::optional<StateId>> by_single_item_;
  std::unordered_multimap<std::uint64_t, StateId> by_hash_;
  SparseSet<ItemId> sought_;
  SetTable<StateId> symbol_order_;
  std::vector<ItemId> closure_;
  std::vector<RuleId> finished_;
  std::vector<StateId> sorted_;
};

}  // namespace

void StateBudget::spend(std::size_t count) const {
  constexpr std::size_t states_between_reports = 4096;
  if (count > limit)
    throw TooManyStates(
        fmt::format("the automaton has more than {} states; --max-states raises the limit", limit));
  if (count % states_between_reports == 0 && on_progress) on_progress(count);
}

Lr0::Lr0(const Grammar& grammar, const StateBudget& budget) : grammar(grammar), items(grammar) {
  Collector(*this, budget).run();
}

std::vector<ItemId> Lr0::closure(StateId state) const {
  std::vector<ItemId> set(kernels[state].begin(), kernels[state].end());
  SparseSet<SymbolId> after_dots(grammar.symbol_count());
  close(grammar, items, set, after_dots);
  return set;
}

}  // namespace tacit::labs
