#include "codegen/regalloc/coalescing.h"

#include <algorithm>

#include "support/containers/disjoint_sets.h"

namespace tacit::codegen {
namespace {

// A longer chain is unlikely to suit one register, and is slow to weigh.
constexpr std::size_t class_size_limit = 48;

struct Affinity {
  VregId result;
  VregId input;
  std::int64_t weight;
};

// Affinities come in order of how much they save.
std::vector<Affinity> find_affinities(const LiveRanges& ranges, bool wants_split_copies) {
  std::vector<Affinity> affinities;
  for (Position position = 0; position < ranges.size(); ++position) {
    const MachineInstruction& instruction = ranges.instruction(position);
    const bool is_split_copy = instruction.op == Op::split_copy || instruction.op == Op::reload;
    if (is_split_copy != wants_split_copies || !traits_of(instruction.op).works_in_place) continue;
    const auto affinity = [&](std::size_t result, std::size_t input, std::int64_t strength) {
      const VregId* to = as<VregId>(instruction.results[result]);
      const VregId* from = as<VregId>(instruction.inputs[input]);
      if (to != nullptr && from != nullptr)
        affinities.push_back({*to, *from, strength * ranges.weight(position)});
    };
    for (std::size_t i = 0; i < instruction.results.size(); ++i)
      affinity(i, i, instruction.is_copy() ? 4 : 3);
    if (instruction.is_commutative()) affinity(0, 1, 2);
  }
  std::stable_sort(affinities.begin(), affinities.end(),
                   [](const Affinity& a, const Affinity& b) { return a.weight > b.weight; });
  return affinities;
}

bool interfere(std::span<const LiveInterval> few, std::span<const LiveInterval> many) {
  if (few.size() > many.size()) std::swap(few, many);
  return std::any_of(few.begin(), few.end(), [&](LiveInterval one) {
    const auto other = std::partition_point(
        many.begin(), many.end(), [&](LiveInterval each) { return each.end <= one.begin; });
    return other != many.end() && other->begin < one.end;
  });
}

class Coalescer {
 public:
  Coalescer(const MachineFunction& machine, const LiveRanges& ranges) : ranges_(ranges) {
    classes_.reserve(machine.vregs.size());
    for (const VregId vreg : machine.vregs.ids()) {
      const std::span<const LiveInterval> own = ranges.intervals(vreg);
      const RegSet allowed = own.empty() ? RegSet{} : machine.vregs[vreg].allowed;
      classes_.add({{vreg}, {own.begin(), own.end()}, allowed});
    }
  }

  std::vector<CoalescingClass> join(bool wants_split_copies) {
    for (Forming& forming : classes_) forming.has_grown = false;
    for (const Affinity& affinity : find_affinities(ranges_, wants_split_copies))
      join(sets_.leader(affinity.result), sets_.leader(affinity.input));
    std::vector<CoalescingClass> classes;
    for (const Forming& forming : classes_) {
      if (!forming.allowed.empty() && (forming.has_grown || !wants_split_copies))
        classes.push_back(forming.members);
    }
    return classes;
  }

 private:
  struct Forming {
    CoalescingClass members;
    SmallVector<LiveInterval, 4> intervals;
    RegSet allowed;
    bool has_grown = false;
  };

  void join(VregId kept, VregId other) {
    Forming& first = classes_[kept];
    Forming& second = classes_[other];
    if (kept == other || (first.allowed & second.allowed).empty() ||
        first.members.size() + second.members.size() > class_size_limit) {
      return;
    }
    if (interfere(span_of(first.intervals), span_of(second.intervals))) return;
    merged_.clear();
    std::merge(first.intervals.begin(), first.intervals.end(), second.intervals.begin(),
               second.intervals.end(), std::back_inserter(merged_),
               [](LiveInterval a, LiveInterval b) { return a.begin < b.begin; });
    first.intervals.assign(merged_.begin(), merged_.end());
    first.members.insert(first.members.end(), second.members.begin(), second.members.end());
    first.allowed = first.allowed & second.allowed;
    first.has_grown = true;
    second.allowed = {};
    sets_.join(kept, other);
  }

  const LiveRanges& ranges_;
  IdVector<VregId, Forming> classes_;  // by leader
  DisjointSets<VregId> sets_;
  std::vector<LiveInterval> merged_;
};

}  // namespace

Coalescing coalesce(const MachineFunction& machine, const LiveRanges& ranges) {
  const auto may_move = [](const VirtualRegister& vreg) { return !vreg.allowed.empty(); };
  if (std::none_of(machine.vregs.begin(), machine.vregs.end(), may_move)) return {};
  Coalescer coalescer(machine, ranges);
  Coalescing coalescing;
  coalescing.within_loops = coalescer.join(false);
  coalescing.across_loops = coalescer.join(true);
  return coalescing;
}

}  // namespace tacit::codegen
