// Register allocation by search. Every assignment is correct, so all that is sought is a cheap one.
//
// First each coalescing class takes the best register that is free, the busiest classes first. Then
// each tries every other location in turn, turning out whatever is there to find the best location
// that is left, and the change is kept if the whole function costs less.
#include "codegen/regalloc/allocator.h"

#include <algorithm>
#include <cmath>

#include "codegen/regalloc/coalescing.h"

namespace tacit::codegen {
namespace {

constexpr int round_limit = 3;
constexpr std::uint64_t least_settling_effort = 1 << 19;
constexpr std::uint64_t settling_effort_per_instruction = 512;
constexpr std::size_t short_life = 16;
constexpr std::size_t interference_limit = 16;
// Among equals, the registers that callers are least likely to want for themselves come first.
constexpr std::array preference{Reg::ax, Reg::dx, Reg::cx, Reg::bx, Reg::si, Reg::di, Reg::bp};

using Vregs = std::span<const VregId>;

IdVector<VregId, bool> vregs_in_addresses(const MachineFunction& machine) {
  IdVector<VregId, bool> is_address(machine.vregs.size());
  const auto note = [&](VregId vreg) { is_address[vreg] = true; };
  for (const MachineBlock& block : machine.blocks) {
    for (const MachineInstruction& instruction : block.instructions) {
      for (const Value& input : instruction.inputs) for_each_in_address(input, note);
      for (const Value& result : instruction.results) for_each_in_address(result, note);
    }
  }
  return is_address;
}

class Allocator {
 public:
  Allocator(const MachineFunction& machine, const LiveRanges& ranges, RegSet usable,
            Assignment& assignment)
      : machine_(machine),
        ranges_(ranges),
        usable_(usable),
        assignment_(assignment),
        coalescing_(coalesce(machine, ranges)),
        class_of_(machine.vregs.size()),
        is_address_(vregs_in_addresses(machine)),
        interfering_(machine.vregs.size()) {}

  void run(std::uint64_t effort_per_instruction) {
    if (coalescing_.within_loops.empty()) return;
    sort_busiest_first(coalescing_.within_loops);
    sort_busiest_first(coalescing_.across_loops);
    // Weighing a class takes as long as it lives. So when the effort is spent, those that live long
    // stay in memory.
    effort_limit_ =
        least_settling_effort + settling_effort_per_instruction * std::uint64_t{ranges_.size()};
    for (const CoalescingClass& members : coalescing_.within_loops) {
      for (const VregId vreg : members) class_of_[vreg] = &members;
      if (assignment_.effort() <= effort_limit_ || length_of(span_of(members)) <= short_life)
        settle(span_of(members));
      assignment_.forget_marks();
    }
    effort_limit_ = assignment_.effort() + effort_per_instruction * ranges_.size();
    for (int round = 0; round < round_limit; ++round) {
      const std::int64_t before = assignment_.cost();
      for (const CoalescingClass& members : coalescing_.across_loops) improve(span_of(members));
      for (const CoalescingClass& members : coalescing_.within_loops) {
        improve(span_of(members));
        if (members.size() == 1) continue;
        for (const VregId& vreg : members) improve({&vreg, 1});
      }
      if (assignment_.cost() == before) break;
    }
  }

 private:
  std::size_t length_of(Vregs vregs) const {
    std::size_t length = 0;
    for (const VregId vreg : vregs) {
      for (const auto [begin, end] : ranges_.intervals(vreg)) length += end - begin;
    }
    return length;
  }

  // Many uses and definitions, weighed by how often they run, and a short life make a class busy.
  void sort_busiest_first(std::vector<CoalescingClass>& classes) const {
    std::vector<std::pair<double, CoalescingClass>> ranked;
    for (CoalescingClass& members : classes) {
      double uses_and_definitions = 0;
      for (const VregId vreg : members) {
        for (const Position position : ranges_.uses_and_definitions(vreg))
          uses_and_definitions += double(ranges_.weight(position));
      }
      ranked.emplace_back(uses_and_definitions / std::sqrt(1 + length_of(span_of(members))),
                          std::move(members));
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    for (std::size_t i = 0; i < classes.size(); ++i) classes[i] = std::move(ranked[i].second);
  }

  RegSet allowed_for(Vregs vregs) const {
    RegSet allowed = usable_;
    for (const VregId vreg : vregs) allowed = allowed & machine_.vregs[vreg].allowed;
    return allowed;
  }

  // Of the free registers that nothing near by is involved with, one of a kind stands for all.
  // AX is a kind of its own, since it has shorter and quicker forms.
  RegSet worth_trying(Vregs vregs, RegSet free) {
    const RegSet plain = free - assignment_.involved(vregs) - RegSet{Reg::ax};
    const bool is_address =
        std::any_of(vregs.begin(), vregs.end(), [&](VregId vreg) { return is_address_[vreg]; });
    RegSet chosen = free - plain;
    const auto choose_one = [&](RegSet kind) {
      for (const Reg reg : preference) {
        if ((plain & kind).contains(reg)) return chosen.insert(reg);
      }
    };
    choose_one(general_registers);
    if (is_address) {
      choose_one(base_registers);
      choose_one(index_registers);
    }
    return chosen;
  }

  // Moves the virtual registers to the best free register, if that is better than where they are.
  void settle(Vregs vregs) {
    const Assignment::Mark start = assignment_.mark();
    const RegSet free = worth_trying(vregs, allowed_for(vregs) - assignment_.taken(vregs));
    std::int64_t least = start.total;
    Location best;
    RegSet untried = free;
    // The likeliest is tried last, since the last can stay without being priced again.
    for (auto next = preference.rbegin(); next != preference.rend(); ++next) {
      const Reg reg = *next;
      if (!free.contains(reg)) continue;
      untried.erase(reg);
      assignment_.put(vregs, reg);
      if (assignment_.cost() <= least && assignment_.cost() < start.total) {
        if (untried.empty()) return;
        least = assignment_.cost();
        best = reg;
      }
      assignment_.go_back_to(start);
    }
    if (best) assignment_.put(vregs, best);
  }

  void improve(Vregs vregs) {
    if (assignment_.effort() > effort_limit_) return;
    const RegSet allowed = allowed_for(vregs);
    const RegSet free = allowed - assignment_.taken(vregs);
    const RegSet tried = (allowed - free) | worth_trying(vregs, free);
    for (const Reg reg : preference) {
      if (tried.contains(reg)) try_location(vregs, reg);
    }
    try_location(vregs, std::nullopt);
  }

  void try_location(Vregs vregs, Location location) {
    const auto is_there = [&](VregId vreg) { return assignment_.locations()[vreg] == location; };
    if (std::all_of(vregs.begin(), vregs.end(), is_there)) return;
    interfering_.clear();
    if (location) assignment_.find_interfering(vregs, *location, interfering_);
    if (interfering_.size() > interference_limit ||
        (interfering_.size() > 0 && assignment_.promise(vregs, location) <= 0))
      return;

    const Assignment::Mark start = assignment_.mark();
    // An interfering range takes along those of its class that share its register.
    std::vector<CoalescingClass> evicted;
    for (const VregId interfering : interfering_) {
      if (!is_there(interfering)) continue;
      CoalescingClass& along = evicted.emplace_back();
      std::copy_if(class_of_[interfering]->begin(), class_of_[interfering]->end(),
                   std::back_inserter(along), is_there);
      assignment_.put(span_of(along), std::nullopt);
    }
    assignment_.put(vregs, location);
    for (const CoalescingClass& members : evicted) settle(span_of(members));
    if (assignment_.cost() >= start.total) assignment_.go_back_to(start);
    assignment_.forget_marks();
  }

  const MachineFunction& machine_;
  const LiveRanges& ranges_;
  RegSet usable_;
  Assignment& assignment_;
  Coalescing coalescing_;
  IdVector<VregId, const CoalescingClass*> class_of_;
  IdVector<VregId, bool> is_address_;
  SparseSet<VregId> interfering_;
  std::uint64_t effort_limit_ = 0;
};

}  // namespace

void allocate_registers(const MachineFunction& machine, const LiveRanges& ranges, RegSet usable,
                        std::uint64_t effort_per_instruction, Assignment& assignment) {
  Allocator(machine, ranges, usable, assignment).run(effort_per_instruction);
}

}  // namespace tacit::codegen
