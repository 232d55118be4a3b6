// Hopcroft's algorithm. The states start in two blocks, final and not. A block is split when a
// letter takes some of its states into another block and some not. Only the smaller half of a
// split block need be tried against the others again, which makes the time n log n.
#include "labs/automata/minimal.h"

#include <algorithm>

#include "support/containers/id_lists.h"

namespace tacit::labs::automata {
namespace {

enum class BlockId : std::uint32_t {};

// The states of a block stand together in one array, with the marked ones first.
class Partition {
 public:
  explicit Partition(std::size_t count) : block_of_(count) {
    for (std::uint32_t i = 0; i < count; ++i) states_.push_back(place_of_.add(i));
    blocks_.add({0, 0, static_cast<std::uint32_t>(count)});
  }

  std::size_t size() const { return blocks_.size(); }
  BlockId block_of(State state) const { return block_of_[state]; }
  std::span<const State> members(BlockId block) const {
    return {states_.data() + blocks_[block].begin, states_.data() + blocks_[block].end};
  }

  // At most once for each state between splits.
  void mark(State state) {
    Block& block = blocks_[block_of_[state]];
    if (block.unmarked == block.begin) touched_.push_back(block_of_[state]);
    const State displaced = states_[block.unmarked++];
    std::swap(states_[place_of_[state]], states_[place_of_[displaced]]);
    std::swap(place_of_[state], place_of_[displaced]);
  }

  // Parts the marked states from the rest of their blocks. The smaller part is the new block.
  void split() {
    for (const BlockId id : touched_) {
      const auto [begin, middle, end] = blocks_[id];
      blocks_[id].unmarked = begin;
      if (middle == end) continue;
      Block smaller{begin, begin, middle};
      Block larger{middle, middle, end};
      if (middle - begin > end - middle) std::swap(smaller, larger);
      blocks_[id] = larger;
      const BlockId added = blocks_.add(smaller);
      for (const State state : members(added)) block_of_[state] = added;
    }
    touched_.clear();
  }

 private:
  struct Block {
    std::uint32_t begin;
    std::uint32_t unmarked;
    std::uint32_t end;
  };

  States states_;
  IdVector<State, std::uint32_t> place_of_;
  IdVector<State, BlockId> block_of_;
  IdVector<BlockId, Block> blocks_;
  std::vector<BlockId> touched_;
};

// `dead` is one more state, to which the missing moves lead.
Partition equivalent_states(const Dfa& dfa, State dead) {
  const std::size_t count = dfa.size() + 1;
  std::vector<IdLists<State, State>> sources;  // for each letter
  for (const Letter letter : dfa.letters()) {
    IdLists<State, State>::Pairs pairs{{dead, dead}};
    for (const State state : dfa.states())
      pairs.emplace_back(std::min(dfa.next(state, letter), dead), state);
    sources.emplace_back(count, pairs);
  }

  Partition partition(count);
  for (const State state : dfa.states()) {
    if (dfa.is_final[state]) partition.mark(state);
  }
  partition.split();
  // Each new block waits its turn. The newest goes first, as it is likely to be small.
  std::vector<BlockId> waiting;
  States splitter;
  for (std::size_t known = 1;;) {
    for (; known < partition.size(); ++known) waiting.push_back(static_cast<BlockId>(known));
    if (waiting.empty()) return partition;
    const std::span<const State> members = partition.members(waiting.back());
    splitter.assign(members.begin(), members.end());
    waiting.pop_back();
    for (const IdLists<State, State>& sources_of : sources) {
      for (const State target : splitter) {
        for (const State source : sources_of[target]) partition.mark(source);
      }
      partition.split();
    }
  }
}

}  // namespace

Minimal minimize(const Dfa& dfa) {
  const auto dead = static_cast<State>(dfa.size());
  const Partition partition = equivalent_states(dfa, dead);
  const bool keeps_dead = dfa.is_complete();
  const auto is_kept = [&](State state) {
    return state != no_state &&
           (keeps_dead || partition.block_of(state) != partition.block_of(dead));
  };

  Minimal minimal{{dfa.letter_count}, IdVector<State, State>(dfa.size(), no_state)};
  IdVector<BlockId, State> state_of(partition.size(), no_state);
  States leaders;
  for (const State state : dfa.states()) {
    if (!is_kept(state) && state != State{0}) continue;
    State& merged = state_of[partition.block_of(state)];
    if (merged == no_state) {
      merged = minimal.dfa.is_final.add(dfa.is_final[state]);
      leaders.push_back(state);
    }
    minimal.merged_into[state] = merged;
  }
  for (const State leader : leaders) {
    for (const Letter letter : dfa.letters()) {
      const State target = dfa.next(leader, letter);
      minimal.dfa.cells.push_back(is_kept(target) ? minimal.merged_into[target] : no_state);
    }
  }
  return minimal;
}

}  // namespace tacit::labs::automata
