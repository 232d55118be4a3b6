#include "codegen/regalloc/live_ranges.h"

#include <algorithm>

#include "support/containers/id_set.h"

namespace tacit::codegen {
namespace {

constexpr double weight_of_one_run = 64;

}  // namespace

LiveRanges::LiveRanges(MachineFunction& machine, const ir::FlowGraph& graph,
                       const Frequencies& frequencies) {
  for (const BlockId block : machine.blocks.ids()) {
    for (const MachineInstruction& instruction : machine.blocks[block].instructions) {
      instructions_.push_back(&instruction);
      weights_.push_back(1 + static_cast<std::int64_t>(frequencies.of(block) * weight_of_one_run));
    }
  }

  const ir::Liveness<VregId> liveness = live_vregs(machine, graph);
  IdLists<VregId, Stretch>::Pairs stretches;
  IdLists<VregId, Position>::Pairs mentions;
  SparseSet<VregId> live(machine.vregs.size());
  IdVector<VregId, Position> ends(machine.vregs.size());
  Position position = size();
  const auto open = [&](VregId vreg, Position end) {
    if (live.insert(vreg)) ends[vreg] = end;
  };
  const auto close = [&](VregId vreg) {
    if (position < ends[vreg]) stretches.emplace_back(vreg, Stretch{position, ends[vreg]});
  };
  const auto mention = [&](VregId vreg) { mentions.emplace_back(vreg, position); };
  for (std::size_t number = machine.blocks.size(); number-- > 0;) {
    const auto block = static_cast<BlockId>(number);
    std::vector<MachineInstruction>& instructions = machine.blocks[block].instructions;
    live.clear();
    for (const VregId vreg : liveness.live_out(block)) open(vreg, position);
    for (auto instruction = instructions.rbegin(); instruction != instructions.rend();
         ++instruction) {
      --position;
      for_each_written(*instruction, [&](VregId vreg) {
        open(vreg, position + 1);
        close(vreg);
        live.erase(vreg);
        mention(vreg);
      });
      if (instruction->may_reenter) instruction->kept.assign(live.begin(), live.end());
      for (const VregId vreg : instruction->kept) mention(vreg);
      for_each_read(*instruction, [&](VregId vreg) {
        open(vreg, position);
        mention(vreg);
      });
    }
    for (const VregId vreg : live) close(vreg);
  }
  std::reverse(stretches.begin(), stretches.end());
  stretches_ = {machine.vregs.size(), stretches};
  mentions_ = {machine.vregs.size(), mentions};
}

}  // namespace tacit::codegen
