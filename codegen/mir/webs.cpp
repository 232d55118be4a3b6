// A variable that serves two loops in turn is really two variables, which need not share a
// register. A web is a set of assignments together with all the reads that they can reach. See
// Muchnick, "Advanced Compiler Design and Implementation", 16.3.3.
#include "codegen/mir/passes.h"
#include "support/containers/disjoint_sets.h"

namespace tacit::codegen {

void separate_webs(MachineFunction& machine, const ir::FlowGraph& graph) {
  const ir::Liveness<VregId> liveness(
      graph, accesses_in(machine, graph, [](VregId) { return true; }), ir::LivenessBudget::none);
  // To begin with, there is a new virtual register for each assignment and each entry into a block.
  IdVector<VregId, VregId> originals;
  IdVector<BlockId, std::size_t> first_entering(graph.size());
  for (const BlockId block : graph.reverse_postorder()) {
    first_entering[block] = originals.size();
    for (const VregId vreg : liveness.live_in(block)) originals.add(vreg);
  }
  const auto for_each_entering = [&](BlockId block, auto visit) {
    std::size_t next = first_entering[block];
    for (const VregId vreg : liveness.live_in(block)) visit(vreg, static_cast<VregId>(next++));
  };

  DisjointSets<VregId> webs;
  IdVector<VregId, VregId> current(machine.vregs.size());
  for (const BlockId block : graph.reverse_postorder()) {
    for_each_entering(block, [&](VregId vreg, VregId entering) { current[vreg] = entering; });
    for (MachineInstruction& instruction : machine.blocks[block].instructions) {
      for_each_read(instruction, [&](VregId& vreg) { vreg = current[vreg]; });
      for_each_written(instruction,
                       [&](VregId& vreg) { vreg = current[vreg] = originals.add(vreg); });
    }
    for (const BlockId next : graph.successors(block)) {
      for_each_entering(next,
                        [&](VregId vreg, VregId entering) { webs.join(current[vreg], entering); });
    }
  }

  IdVector<VregId, VirtualRegister> vregs;
  IdVector<VregId, std::optional<VregId>> numbers(originals.size());
  const auto renumber = [&](VregId& vreg) {
    std::optional<VregId>& number = numbers[webs.leader(vreg)];
    if (!number) number = vregs.add(machine.vregs[originals[vreg]]);
    vreg = *number;
  };
  for (const BlockId block : machine.blocks.ids()) {
    for (MachineInstruction& instruction : machine.blocks[block].instructions) {
      for_each_read(instruction, renumber);
      for_each_written(instruction, renumber);
    }
  }
  machine.vregs = std::move(vregs);
}

}  // namespace tacit::codegen
