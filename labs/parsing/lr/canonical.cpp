// Canonical LR(1). A state is an LR(0) state, its core, with a set of lookaheads for each kernel
// item.
//
// How lookaheads flow through a closure depends only on the core: each item's are some terminals of
// its own, plus those of certain kernel items. That is worked out once a core, as its plan. Equal
// sets share an id, so states are compared by a few numbers.
#include <unordered_map>

#include "labs/parsing/lr/automaton.h"

namespace tacit::labs {
namespace {

// A kernel item, or a nonterminal of the closure, whose items all have the same lookaheads.
enum class SlotId : std::uint32_t {};

class Plan {
 public:
  Plan(const Lr0& lr0, const Sets& sets, StateId core) : kernel_size_(lr0.kernels[core].size()) {
    const Grammar& grammar = lr0.grammar;
    const std::vector<ItemId> closure = lr0.closure(core);
    std::unordered_map<SymbolId, SlotId> slot_of;
    for (const ItemId item : closure) {
      const auto next_slot =
          static_cast<SlotId>(std::min(items.size(), kernel_size_) + slot_of.size());
      const SymbolId left = grammar[lr0.items.rule(item)].left;
      items.emplace_back(item, items.size() < kernel_size_
                                   ? next_slot
                                   : slot_of.try_emplace(left, next_slot).first->second);
    }
    const std::size_t slots = kernel_size_ + slot_of.size();
    own_ = {slots, grammar.terminal_count()};
    SetTable<SlotId> sources(slots, kernel_size_);
    for (std::size_t i = 0; i < kernel_size_; ++i)
      sources[static_cast<SlotId>(i)].insert(static_cast<SymbolId>(i));
    IdLists<SlotId, SlotId>::Pairs inclusions;
    for (const auto& [item, slot] : items) {
      const std::optional<SymbolId> next = lr0.items.next(item);
      const auto opened = next ? slot_of.find(*next) : slot_of.end();
      if (opened != slot_of.end() &&
          sets.add_first(lr0.items.after_dot(advanced(item)), own_[opened->second])) {
        inclusions.emplace_back(opened->second, slot);
      }
    }
    own_.propagate(inclusions);
    sources.propagate(inclusions);
    for (const SlotId slot : IdRange<SlotId>{slots}) {
      std::vector<std::size_t> places;
      sources[slot].for_each([&](SymbolId place) { places.push_back(index_of(place)); });
      inherited_.add(places);
    }
  }

  IdRange<SlotId> slots() const { return {own_.size()}; }
  bool is_in_kernel(SlotId slot) const { return index_of(slot) < kernel_size_; }

  void compute(SlotId slot, std::span<const SetId> kernel, const SetTable<SetId>& sets,
               SymbolSet result) const {
    result.clear();
    result.insert_all(own_[slot]);
    for (const std::size_t place : inherited_[slot]) result.insert_all(sets[kernel[place]]);
  }

  std::vector<std::pair<ItemId, SlotId>> items;  // the closure

 private:
  std::size_t kernel_size_;
  SetTable<SlotId> own_;
  IdLists<SlotId, std::size_t> inherited_;
};

// A move of a core, with the slot that each item of the target's kernel comes from.
struct PlannedMove {
  StateId core;
  std::size_t place;  // among the core's moves
  std::vector<SlotId> slots;
};

struct CorePlan {
  Plan lookaheads;
  std::vector<PlannedMove> moves;  // in the order in which their symbols follow the dot
  std::vector<std::pair<RuleId, SlotId>> reductions;
};

CorePlan plan_for(const Lr0& lr0, const Sets& sets, StateId core) {
  CorePlan plan{{lr0, sets, core}};
  const std::unordered_map<ItemId, SlotId> slot_of(plan.lookaheads.items.begin(),
                                                   plan.lookaheads.items.end());
  std::vector<bool> is_planned(lr0.moves.targets[core].size());
  for (const auto& [item, slot] : plan.lookaheads.items) {
    const std::optional<SymbolId> next = lr0.items.next(item);
    if (!next) {
      plan.reductions.emplace_back(lr0.items.rule(item), slot);
      continue;
    }
    const StateId* const target = lr0.moves.find(core, *next);
    const auto place = static_cast<std::size_t>(target - lr0.moves.targets[core].data());
    if (is_planned[place]) continue;
    is_planned[place] = true;
    PlannedMove& move = plan.moves.emplace_back(PlannedMove{*target, place});
    for (const ItemId moved : lr0.kernels[*target])
      move.slots.push_back(slot_of.at(static_cast<ItemId>(index_of(moved) - 1)));
  }
  std::sort(plan.reductions.begin(), plan.reductions.end());
  return plan;
}

std::uint64_t hash_of(std::uint64_t hash, const auto& numbers) {
  for (const auto number : numbers) {
    hash = (hash ^ static_cast<std::uint64_t>(number)) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32;
  }
  return hash;
}

class Builder {
 public:
  Builder(const Lr0& lr0, const StateBudget& budget)
      : lr0_(lr0),
        budget_(budget),
        sets_(lr0.grammar, RulesUsed::useful),
        automaton_{.method = LrMethod::canonical,
                   .shared_moves = std::make_shared<Moves>(),
                   .sets = {0, lr0.grammar.terminal_count()}},
        scratch_(1, lr0.grammar.terminal_count()),
        plans_(lr0.moves.state_count()) {}

  LrAutomaton run() {
    scratch().insert(lr0_.grammar.end_of_input());
    state_for(first_state, {id_of_scratch()});
    for (std::size_t state = 0; state < automaton_.cores.size(); ++state)
      expand(static_cast<StateId>(state));
    return std::move(automaton_);
  }

 private:
  SymbolSet scratch() { return scratch_[SetId{}]; }

  SetId id_of_scratch() {
    const std::span<std::uint64_t> words = scratch().words();
    const std::uint64_t hash = hash_of(0, words);
    for (auto [entry, end] = set_ids_.equal_range(hash); entry != end; ++entry) {
      if (std::equal(words.begin(), words.end(), automaton_.sets[entry->second].words().begin()))
        return entry->second;
    }
    const SetId id = automaton_.sets.add_row();
    automaton_.sets[id].insert_all(scratch());
    return set_ids_.emplace(hash, id)->second;
  }

  StateId state_for(StateId core, const std::vector<SetId>& lookaheads) {
    const std::uint64_t hash = hash_of(std::uint64_t{index_of(core)} << 32, lookaheads);
    for (auto [entry, end] = state_ids_.equal_range(hash); entry != end; ++entry) {
      const StateId known = entry->second;
      if (automaton_.cores[known] == core &&
          std::equal(lookaheads.begin(), lookaheads.end(),
                     automaton_.kernel_lookaheads[known].begin())) {
        return known;
      }
    }
    automaton_.kernel_lookaheads.add(lookaheads);
    automaton_.moves.entered_by.add(lr0_.moves.entered_by[core]);
    budget_.spend(automaton_.moves.state_count());
    return state_ids_.emplace(hash, automaton_.cores.add(core))->second;
  }

  void expand(StateId state) {
    const StateId core = automaton_.cores[state];
    if (!plans_[core]) plans_[core] = plan_for(lr0_, sets_, core);
    const CorePlan& plan = plans_[core].value();
    const std::span<const SetId> kernel = automaton_.kernel_lookaheads[state];
    slot_sets_.assign(kernel.begin(), kernel.end());
    for (const SlotId slot : plan.lookaheads.slots()) {
      if (plan.lookaheads.is_in_kernel(slot)) continue;
      plan.lookaheads.compute(slot, kernel, automaton_.sets, scratch());
      slot_sets_.push_back(id_of_scratch());
    }
    reductions_.clear();
    for (const auto& [rule, slot] : plan.reductions)
      reductions_.push_back({rule, slot_sets_[index_of(slot)]});
    automaton_.reductions.add(reductions_);
    targets_.resize(plan.moves.size());
    for (const PlannedMove& move : plan.moves) {
      next_kernel_.clear();
      for (const SlotId slot : move.slots) next_kernel_.push_back(slot_sets_[index_of(slot)]);
      targets_[move.place] = state_for(move.core, next_kernel_);
    }
    automaton_.moves.targets.add(targets_);
  }

  const Lr0& lr0_;
  const StateBudget& budget_;
  Sets sets_;
  LrAutomaton automaton_;
  SetTable<SetId> scratch_;
  IdVector<StateId, std::optional<CorePlan>> plans_;
  std::unordered_multimap<std::uint64_t, SetId> set_ids_;
  std::unordered_multimap<std::uint64_t, StateId> state_ids_;
  std::vector<SetId> slot_sets_;
  std::vector<SetId> next_kernel_;
  std::vector<Reduction> reductions_;
  std::vector<StateId> targets_;
};

}  // namespace

LrAutomaton build_canonical(const Lr0& lr0, const StateBudget& budget) {
  return Builder(lr0, budget).run();
}

void for_each_item_lookahead(const Lr0& lr0, const Sets& sets, const LrAutomaton& automaton,
                             StateId state,
                             const std::function<void(ItemId, ConstSymbolSet)>& visit) {
  const Plan plan(lr0, sets, automaton.cores[state]);
  SetTable<SetId> result(1, lr0.grammar.terminal_count());
  for (const auto& [item, slot] : plan.items) {
    plan.compute(slot, automaton.kernel_lookaheads[state], automaton.sets, result[SetId{}]);
    visit(item, result[SetId{}]);
  }
}

}  // namespace tacit::labs
