#include "codegen/regalloc/coalescing.h"

#include <algorithm>

#include "support/containers/disjoint_sets.h"

namespace tacit::codegen {
namespace {

// A longer chain is unlikely to suit one register, and is slow to weigh.
constexpr std::size_t group_size_limit = 48;

struct Tie {
  VregId result;
  VregId input;
  std::int64_t weight;
};

// Ties come in order of how much they save.
std::vector<Tie> find_ties(const LiveRanges& ranges, bool wants_transfers) {
  std::vector<Tie> ties;
  for (Position position = 0; position < ranges.size(); ++position) {
    const MachineInstruction& instruction = ranges.instruction(position);
    const bool is_transfer = instruction.op == Op::transfer || instruction.op == Op::restore;
    if (is_transfer != wants_transfers || instruction.op > Op::sign_extend) continue;
    const auto tie = [&](std::size_t result, std::size_t input, std::int64_t strength) {
      const VregId* to = as<VregId>(instruction.results[result]);
      const VregId* from = as<VregId>(instruction.inputs[input]);
      if (to != nullptr && from != nullptr)
        ties.push_back({*to, *from, strength * ranges.weight(position)});
    };
    for (std::size_t i = 0; i < instruction.results.size(); ++i)
      tie(i, i, instruction.is_copy() ? 4 : 3);
    if (instruction.is_commutative()) tie(0, 1, 2);
  }
  std::stable_sort(ties.begin(), ties.end(),
                   [](const Tie& a, const Tie& b) { return a.weight > b.weight; });
  return ties;
}

class Grouper {
 public:
  Grouper(const MachineFunction& machine, const LiveRanges& ranges) : ranges_(ranges) {
    for (const VregId vreg : machine.vregs.ids()) {
      const std::span<const LiveInterval> own = ranges.intervals(vreg);
      const RegSet allowed = own.empty() ? RegSet{} : machine.vregs[vreg].allowed;
      groups_.add({{vreg}, {own.begin(), own.end()}, allowed});
    }
  }

  std::vector<Group> join(bool wants_transfers) {
    for (Forming& group : groups_) group.has_grown = false;
    for (const Tie& tie : find_ties(ranges_, wants_transfers))
      join(sets_.leader(tie.result), sets_.leader(tie.input));
    std::vector<Group> groups;
    for (const Forming& group : groups_) {
      if (!group.allowed.empty() && (group.has_grown || !wants_transfers))
        groups.push_back(group.members);
    }
    return groups;
  }

 private:
  struct Forming {
    Group members;
    std::vector<LiveInterval> intervals;
    RegSet allowed;
    bool has_grown = false;
  };

  void join(VregId kept, VregId other) {
    Forming& first = groups_[kept];
    Forming& second = groups_[other];
    if (kept == other || (first.allowed & second.allowed).empty() ||
        first.members.size() + second.members.size() > group_size_limit) {
      return;
    }
    merged_.clear();
    std::merge(first.intervals.begin(), first.intervals.end(), second.intervals.begin(),
               second.intervals.end(), std::back_inserter(merged_),
               [](LiveInterval a, LiveInterval b) { return a.begin < b.begin; });
    const auto overlap = [](LiveInterval a, LiveInterval b) { return a.end > b.begin; };
    if (std::adjacent_find(merged_.begin(), merged_.end(), overlap) != merged_.end()) return;
    std::swap(first.intervals, merged_);
    first.members.insert(first.members.end(), second.members.begin(), second.members.end());
    first.allowed = first.allowed & second.allowed;
    first.has_grown = true;
    second = {};
    sets_.join(kept, other);
  }

  const LiveRanges& ranges_;
  IdVector<VregId, Forming> groups_;  // by leader
  DisjointSets<VregId> sets_;
  std::vector<LiveInterval> merged_;
};

}  // namespace

Grouping find_groups(const MachineFunction& machine, const LiveRanges& ranges) {
  Grouper grouper(machine, ranges);
  Grouping grouping;
  grouping.within_loops = grouper.join(false);
  grouping.across_loops = grouper.join(true);
  return grouping;
}

}  // namespace tacit::codegen
