// A variable that serves two loops in turn is really two variables, which need not share a
// register. A web is a set of assignments together with all the reads that they can reach.
#include "codegen/mir/passes.h"
#include "support/containers/disjoint_sets.h"

namespace tacit::codegen {

void separate_webs(MachineFunction& machine, const ir::FlowGraph& graph) {
  const ir::Liveness<PieceId> liveness = live_pieces(machine, graph);
  // To begin with, there is a new piece for each assignment and each entry into a block.
  IdVector<PieceId, PieceId> originals;
  IdVector<BlockId, std::size_t> first_entering(graph.size());
  for (const BlockId block : graph.reverse_postorder()) {
    first_entering[block] = originals.size();
    for (const PieceId piece : liveness.live_in(block)) originals.add(piece);
  }
  const auto for_each_entering = [&](BlockId block, auto visit) {
    std::size_t next = first_entering[block];
    for (const PieceId piece : liveness.live_in(block)) visit(piece, static_cast<PieceId>(next++));
  };

  DisjointSets<PieceId> webs;
  IdVector<PieceId, PieceId> current(machine.pieces.size());
  for (const BlockId block : graph.reverse_postorder()) {
    for_each_entering(block, [&](PieceId piece, PieceId entering) { current[piece] = entering; });
    for (MachineInstruction& instruction : machine.blocks[block].instructions) {
      for_each_read(instruction, [&](PieceId& piece) { piece = current[piece]; });
      for_each_written(instruction,
                       [&](PieceId& piece) { piece = current[piece] = originals.add(piece); });
    }
    for (const BlockId next : graph.successors(block)) {
      for_each_entering(
          next, [&](PieceId piece, PieceId entering) { webs.join(current[piece], entering); });
    }
  }

  IdVector<PieceId, Piece> pieces;
  IdVector<PieceId, std::optional<PieceId>> numbers(originals.size());
  const auto renumber = [&](PieceId& piece) {
    std::optional<PieceId>& number = numbers[webs.leader(piece)];
    if (!number) number = pieces.add(machine.pieces[originals[piece]]);
    piece = *number;
  };
  for (const BlockId block : machine.blocks.ids()) {
    if (!graph.is_reachable(block)) machine.blocks[block].instructions.clear();
    for (MachineInstruction& instruction : machine.blocks[block].instructions) {
      for_each_read(instruction, renumber);
      for_each_written(instruction, renumber);
    }
  }
  machine.pieces = std::move(pieces);
}

}  // namespace tacit::codegen
