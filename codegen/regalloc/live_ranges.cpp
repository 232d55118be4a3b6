#include "codegen/regalloc/live_ranges.h"

#include <algorithm>

#include "support/containers/id_set.h"

namespace tacit::codegen {
namespace {

constexpr double weight_of_one_run = 64;

}  // namespace

LiveRanges::LiveRanges(MachineFunction& machine, const ir::FlowGraph& graph,
                       const Frequencies& frequencies) {
  std::size_t count = 0;
  for (const MachineBlock& block : machine.blocks) count += block.instructions.size();
  instructions_.reserve(count);
  weights_.reserve(count);
  for (const BlockId block : machine.blocks.ids()) {
    for (const MachineInstruction& instruction : machine.blocks[block].instructions) {
      instructions_.push_back(&instruction);
      weights_.push_back(1 + static_cast<std::int64_t>(frequencies.of(block) * weight_of_one_run));
    }
  }

  const ir::Liveness<VregId> liveness = live_vregs(machine, graph);
  IdLists<VregId, LiveInterval>::Pairs intervals;
  IdLists<VregId, Position>::Pairs uses_and_definitions;
  intervals.reserve(count);
  uses_and_definitions.reserve(3 * count);
  SparseSet<VregId> live(machine.vregs.size());
  IdVector<VregId, Position> ends(machine.vregs.size());
  constexpr std::size_t none = SIZE_MAX;
  IdVector<VregId, std::size_t> latest(machine.vregs.size(), none);  // in `intervals`
  Position position = size();
  const auto open = [&](VregId vreg, Position end) {
    if (live.insert(vreg)) ends[vreg] = end;
  };
  const auto close = [&](VregId vreg) {
    if (position == ends[vreg]) return;
    // An interval that runs on into the next block is one with the interval there.
    if (latest[vreg] != none && intervals[latest[vreg]].second.begin == ends[vreg]) {
      intervals[latest[vreg]].second.begin = position;
      return;
    }
    latest[vreg] = intervals.size();
    intervals.emplace_back(vreg, LiveInterval{position, ends[vreg]});
  };
  const auto note_access = [&](VregId vreg) { uses_and_definitions.emplace_back(vreg, position); };
  for (std::size_t number = machine.blocks.size(); number-- > 0;) {
    const auto block = static_cast<BlockId>(number);
    std::vector<MachineInstruction>& instructions = machine.blocks[block].instructions;
    live.clear();
    for (const VregId vreg : liveness.live_out(block)) open(vreg, position);
    for (auto instruction = instructions.rbegin(); instruction != instructions.rend();
         ++instruction) {
      --position;
      for_each_written(*instruction, [&](VregId vreg) {
        if (!is_tracked(machine, vreg)) return;
        open(vreg, position + 1);
        close(vreg);
        live.erase(vreg);
        note_access(vreg);
      });
      if (instruction->may_reenter) instruction->kept.assign(live.begin(), live.end());
      for (const VregId vreg : instruction->kept) note_access(vreg);
      for_each_read(*instruction, [&](VregId vreg) {
        if (!is_tracked(machine, vreg)) return;
        open(vreg, position);
        note_access(vreg);
      });
    }
    for (const VregId vreg : live) close(vreg);
  }
  std::reverse(intervals.begin(), intervals.end());
  intervals_ = {machine.vregs.size(), intervals};
  uses_and_definitions_ = {machine.vregs.size(), uses_and_definitions};
}

}  // namespace tacit::codegen
