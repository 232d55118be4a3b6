// The instructions of a function in one row, and for each virtual register the live intervals in
// that row over which it needs its location. A position stands for the moment just after its
// instruction, so a result can take the register of an input that dies.
#pragma once

#include "codegen/mir/frequencies.h"
#include "codegen/mir/mir.h"

namespace tacit::codegen {

using Position = std::uint32_t;

struct LiveInterval {
  Position begin;
  Position end;  // one past the last
};

class LiveRanges {
 public:
  // Also tells each call that may re-enter the function which virtual registers live across it.
  LiveRanges(MachineFunction& machine, const ir::FlowGraph& graph, const Frequencies& frequencies);

  Position size() const { return static_cast<Position>(instructions_.size()); }
  const MachineInstruction& instruction(Position position) const {
    return *instructions_[position];
  }
  std::int64_t weight(Position position) const { return weights_[position]; }  // how often it runs

  // In order.
  std::span<const LiveInterval> intervals(VregId vreg) const { return intervals_[vreg]; }
  // The instructions whose code depends on where the virtual register is.
  std::span<const Position> uses_and_definitions(VregId vreg) const {
    return uses_and_definitions_[vreg];
  }

 private:
  std::vector<const MachineInstruction*> instructions_;
  std::vector<std::int64_t> weights_;
  IdLists<VregId, LiveInterval> intervals_;
  IdLists<VregId, Position> uses_and_definitions_;
};

}  // namespace tacit::codegen
