#include "codegen/regalloc/live_ranges.h"

#include <algorithm>

#include "support/containers/id_set.h"

namespace tacit::codegen {
namespace {

constexpr double weight_of_one_run = 64;

}  // namespace

LiveRanges::LiveRanges(Routine& routine, const ir::FlowGraph& graph,
                       const Frequencies& frequencies) {
  for (const BlockId block : routine.blocks.ids()) {
    for (const Step& step : routine.blocks[block].steps) {
      steps_.push_back(&step);
      weights_.push_back(1 + static_cast<std::int64_t>(frequencies.of(block) * weight_of_one_run));
    }
  }

  const ir::Liveness<PieceId> liveness = live_pieces(routine, graph);
  IdLists<PieceId, Stretch>::Pairs stretches;
  IdLists<PieceId, Position>::Pairs mentions;
  SparseSet<PieceId> live(routine.pieces.size());
  IdVector<PieceId, Position> ends(routine.pieces.size());
  Position position = size();
  const auto open = [&](PieceId piece, Position end) {
    if (live.insert(piece)) ends[piece] = end;
  };
  const auto close = [&](PieceId piece) {
    if (position < ends[piece]) stretches.emplace_back(piece, Stretch{position, ends[piece]});
  };
  const auto mention = [&](PieceId piece) { mentions.emplace_back(piece, position); };
  for (std::size_t number = routine.blocks.size(); number-- > 0;) {
    const auto block = static_cast<BlockId>(number);
    std::vector<Step>& steps = routine.blocks[block].steps;
    live.clear();
    for (const PieceId piece : liveness.live_out(block)) open(piece, position);
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      --position;
      for_each_written(*step, [&](PieceId piece) {
        open(piece, position + 1);
        close(piece);
        live.erase(piece);
        mention(piece);
      });
      if (step->may_reenter) step->kept.assign(live.begin(), live.end());
      for (const PieceId piece : step->kept) mention(piece);
      for_each_read(*step, [&](PieceId piece) {
        open(piece, position);
        mention(piece);
      });
    }
    for (const PieceId piece : live) close(piece);
  }
  std::reverse(stretches.begin(), stretches.end());
  stretches_ = {routine.pieces.size(), stretches};
  mentions_ = {routine.pieces.size(), mentions};
}

}  // namespace tacit::codegen
