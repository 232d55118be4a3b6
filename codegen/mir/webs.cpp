// A variable that serves two loops in turn is really two variables, which need not share a
// register. A web is a set of assignments together with all the reads that they can reach.
#include "codegen/mir/passes.h"
#include "support/containers/disjoint_sets.h"

namespace tacit::codegen {

void separate_webs(Routine& routine, const ir::FlowGraph& graph) {
  const ir::Liveness<PieceId> liveness = live_pieces(routine, graph);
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
  IdVector<PieceId, PieceId> current(routine.pieces.size());
  for (const BlockId block : graph.reverse_postorder()) {
    for_each_entering(block, [&](PieceId piece, PieceId entering) { current[piece] = entering; });
    for (Step& step : routine.blocks[block].steps) {
      for_each_read(step, [&](PieceId& piece) { piece = current[piece]; });
      for_each_written(step,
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
    if (!number) number = pieces.add(routine.pieces[originals[piece]]);
    piece = *number;
  };
  for (const BlockId block : routine.blocks.ids()) {
    if (!graph.is_reachable(block)) routine.blocks[block].steps.clear();
    for (Step& step : routine.blocks[block].steps) {
      for_each_read(step, renumber);
      for_each_written(step, renumber);
    }
  }
  routine.pieces = std::move(pieces);
}

}  // namespace tacit::codegen
