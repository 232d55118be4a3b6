// The instructions of a function in one row, and for each piece the stretches of that row over
// which it needs its place. A position stands for the moment just after its instruction, so a
// result can take the register of an input that dies.
#pragma once

#include "codegen/mir/frequencies.h"
#include "codegen/mir/mir.h"

namespace tacit::codegen {

using Position = std::uint32_t;

struct Stretch {
  Position begin;
  Position end;  // one past the last
};

class LiveRanges {
 public:
  // Also tells each call that may re-enter the function which pieces live across it.
  LiveRanges(MachineFunction& machine, const ir::FlowGraph& graph, const Frequencies& frequencies);

  Position size() const { return static_cast<Position>(instructions_.size()); }
  const MachineInstruction& instruction(Position position) const {
    return *instructions_[position];
  }
  std::int64_t weight(Position position) const { return weights_[position]; }  // how often it runs

  std::span<const Stretch> stretches(PieceId piece) const { return stretches_[piece]; }  // in order
  // The instructions whose code depends on where the piece is.
  std::span<const Position> mentions(PieceId piece) const { return mentions_[piece]; }

 private:
  std::vector<const MachineInstruction*> instructions_;
  std::vector<std::int64_t> weights_;
  IdLists<PieceId, Stretch> stretches_;
  IdLists<PieceId, Position> mentions_;
};

}  // namespace tacit::codegen
