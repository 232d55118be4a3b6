// A variable that loses its register in one loop need not lose it everywhere. So each loop gets
// virtual registers of its own for all that lives into it, with split copies on the way in and out.
// A split copy costs nothing when both virtual registers end up in the same location.
#include <algorithm>

#include "codegen/mir/passes.h"
#include "support/containers/id_set.h"

namespace tacit::codegen {
namespace {

using ir::LoopId;

// Beyond this many new virtual registers, the time that allocation takes matters more.
constexpr std::size_t vreg_limit = 4000;

struct InnerVreg {
  VregId vreg;
  bool
      is_read_only;  // the loop changes neither the variable nor, by calling itself, its spill slot
  bool is_mentioned;
};

class Splitter {
 public:
  Splitter(MachineFunction& machine, const ir::FlowGraph& graph, const ir::Loops& loops)
      : machine_(machine), graph_(graph), loops_(loops), liveness_(live_vregs(machine, graph)) {}

  void run() {
    std::size_t count = 0;
    for (const LoopId loop : loops_.outermost_first()) count += entering(loop).size();
    if (count > vreg_limit) return;
    SparseSet<VregId> written(machine_.vregs.size());
    SparseSet<VregId> read(machine_.vregs.size());
    for (const LoopId loop : loops_.outermost_first()) make_inner_vregs(loop, written, read);
    for (const BlockId block : graph_.reverse_postorder()) {
      const auto rename = [&](VregId& vreg) { vreg = name_in(loops_.innermost(block), vreg); };
      for (MachineInstruction& instruction : machine_.blocks[block].instructions) {
        for_each_read(instruction, rename);
        for_each_written(instruction, rename);
      }
      add_exit_copies(block);
      add_entry_copies(block);
    }
  }

 private:
  std::span<const VregId> entering(LoopId loop) const {
    return liveness_.live_in(loops_[loop].header);
  }

  void make_inner_vregs(LoopId loop, SparseSet<VregId>& written, SparseSet<VregId>& read) {
    written.clear();
    read.clear();
    bool reenters = false;
    for (const BlockId block : loops_[loop].blocks) {
      for (const MachineInstruction& instruction : machine_.blocks[block].instructions) {
        for_each_written(instruction, [&](VregId vreg) { written.insert(vreg); });
        for_each_read(instruction, [&](VregId vreg) { read.insert(vreg); });
        reenters = reenters || instruction.may_reenter;
      }
    }
    std::vector<InnerVreg> vregs;
    for (const VregId outer : entering(loop)) {
      vregs.push_back({machine_.vregs.add(VirtualRegister(machine_.vregs[outer])),
                       !written.contains(outer) && !reenters, read.contains(outer)});
    }
    inner_.add(std::move(vregs));
  }

  const InnerVreg* find(LoopId loop, VregId vreg) const {
    const std::span<const VregId> vregs = entering(loop);
    const auto found = std::lower_bound(vregs.begin(), vregs.end(), vreg);
    return found != vregs.end() && *found == vreg ? &inner_[loop][found - vregs.begin()] : nullptr;
  }

  VregId name_in(std::optional<LoopId> loop, VregId vreg) const {
    for (; loop; loop = loops_[*loop].parent) {
      if (const InnerVreg* inner = find(*loop, vreg)) return inner->vreg;
    }
    return vreg;
  }

  // What the loop did not use comes back last, into the registers that the rest has given up.
  void add_exit_copies(BlockId block) {
    const std::optional<LoopId> here = loops_.innermost(block);
    if (graph_.predecessors(block).size() != 1) return;
    const std::optional<LoopId> source = loops_.innermost(graph_.predecessors(block).front());
    if (!source || source == here) return;
    LoopId outermost_left = *source;
    while (loops_[outermost_left].parent != here)
      outermost_left = loops_[outermost_left].parent.value();
    std::vector<MachineInstruction>& instructions = machine_.blocks[block].instructions;
    for (const bool wants_mentioned : {true, false}) {
      for (const VregId vreg : liveness_.live_in(block)) {
        const InnerVreg* inner = find(outermost_left, vreg);
        const VregId from = name_in(source, vreg);
        const VregId to = name_in(here, vreg);
        if (from == to || (inner == nullptr || inner->is_mentioned) != wants_mentioned) continue;
        const bool is_unchanged = inner != nullptr && inner->is_read_only;
        instructions.push_back(
            {is_unchanged ? Op::reload : Op::split_copy, Size::word, {to}, {from}});
      }
    }
  }

  void add_entry_copies(BlockId block) {
    if (graph_.successors(block).size() != 1) return;
    const std::optional<LoopId> entered = loops_.innermost(graph_.successors(block).front());
    if (!entered || loops_.contains(*entered, block)) return;
    for (const bool wants_mentioned : {false, true}) {
      for (const VregId vreg : entering(*entered)) {
        const InnerVreg& inner = *find(*entered, vreg);
        if (inner.is_mentioned != wants_mentioned) continue;
        machine_.blocks[block].instructions.push_back(
            {Op::split_copy, Size::word, {inner.vreg}, {name_in(loops_.innermost(block), vreg)}});
      }
    }
  }

  MachineFunction& machine_;
  const ir::FlowGraph& graph_;
  const ir::Loops& loops_;
  ir::Liveness<VregId> liveness_;
  IdVector<LoopId, std::vector<InnerVreg>> inner_;  // in the order of `entering`
};

}  // namespace

void split_at_loops(MachineFunction& machine, const ir::FlowGraph& graph, const ir::Loops& loops) {
  if (loops.size() > 0) Splitter(machine, graph, loops).run();
}

}  // namespace tacit::codegen
