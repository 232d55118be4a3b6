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

  const ir::Liveness<PieceId> liveness = live_pieces(machine, graph);
  IdLists<PieceId, Stretch>::Pairs stretches;
  IdLists<PieceId, Position>::Pairs mentions;
  SparseSet<PieceId> live(machine.pieces.size());
  IdVector<PieceId, Position> ends(machine.pieces.size());
  Position position = size();
  const auto open = [&](PieceId piece, Position end) {
    if (live.insert(piece)) ends[piece] = end;
  };
  const auto close = [&](PieceId piece) {
    if (position < ends[piece]) stretches.emplace_back(piece, Stretch{position, ends[piece]});
  };
  const auto mention = [&](PieceId piece) { mentions.emplace_back(piece, position); };
  for (std::size_t number = machine.blocks.size(); number-- > 0;) {
    const auto block = static_cast<BlockId>(number);
    std::vector<MachineInstruction>& instructions = machine.blocks[block].instructions;
    live.clear();
    for (const PieceId piece : liveness.live_out(block)) open(piece, position);
    for (auto instruction = instructions.rbegin(); instruction != instructions.rend();
         ++instruction) {
      --position;
      for_each_written(*instruction, [&](PieceId piece) {
        open(piece, position + 1);
        close(piece);
        live.erase(piece);
        mention(piece);
      });
      if (instruction->may_reenter) instruction->kept.assign(live.begin(), live.end());
      for (const PieceId piece : instruction->kept) mention(piece);
      for_each_read(*instruction, [&](PieceId piece) {
        open(piece, position);
        mention(piece);
      });
    }
    for (const PieceId piece : live) close(piece);
  }
  std::reverse(stretches.begin(), stretches.end());
  stretches_ = {machine.pieces.size(), stretches};
  mentions_ = {machine.pieces.size(), mentions};
}

}  // namespace tacit::codegen
