// A variable that loses its register in one loop need not lose it everywhere. So each loop gets
// pieces of its own for all that lives into it, with transfers on the way in and out. A transfer
// costs nothing when both pieces end up in the same place.
#include <algorithm>

#include "codegen/mir/passes.h"
#include "support/containers/id_set.h"

namespace tacit::codegen {
namespace {

using ir::LoopId;

// Beyond this many new pieces, the time that allocation takes matters more.
constexpr std::size_t piece_limit = 4000;

struct InnerPiece {
  PieceId piece;
  bool is_read_only;  // the loop changes neither the variable nor, by calling itself, its home
  bool is_mentioned;
};

class Splitter {
 public:
  Splitter(MachineFunction& machine, const ir::FlowGraph& graph, const ir::Loops& loops)
      : machine_(machine), graph_(graph), loops_(loops), liveness_(live_pieces(machine, graph)) {}

  void run() {
    std::size_t count = 0;
    for (const LoopId loop : loops_.outermost_first()) count += entering(loop).size();
    if (count > piece_limit) return;
    SparseSet<PieceId> written(machine_.pieces.size());
    SparseSet<PieceId> read(machine_.pieces.size());
    for (const LoopId loop : loops_.outermost_first()) make_inner_pieces(loop, written, read);
    for (const BlockId block : graph_.reverse_postorder()) {
      const auto rename = [&](PieceId& piece) { piece = name_in(loops_.innermost(block), piece); };
      for (MachineInstruction& instruction : machine_.blocks[block].instructions) {
        for_each_read(instruction, rename);
        for_each_written(instruction, rename);
      }
      add_exit_transfers(block);
      add_entry_transfers(block);
    }
  }

 private:
  std::span<const PieceId> entering(LoopId loop) const {
    return liveness_.live_in(loops_[loop].header);
  }

  void make_inner_pieces(LoopId loop, SparseSet<PieceId>& written, SparseSet<PieceId>& read) {
    written.clear();
    read.clear();
    bool reenters = false;
    for (const BlockId block : loops_[loop].blocks) {
      for (const MachineInstruction& instruction : machine_.blocks[block].instructions) {
        for_each_written(instruction, [&](PieceId piece) { written.insert(piece); });
        for_each_read(instruction, [&](PieceId piece) { read.insert(piece); });
        reenters = reenters || instruction.may_reenter;
      }
    }
    std::vector<InnerPiece> pieces;
    for (const PieceId outer : entering(loop)) {
      pieces.push_back({machine_.pieces.add(Piece(machine_.pieces[outer])),
                        !written.contains(outer) && !reenters, read.contains(outer)});
    }
    inner_.add(std::move(pieces));
  }

  const InnerPiece* find(LoopId loop, PieceId piece) const {
    const std::span<const PieceId> pieces = entering(loop);
    const auto found = std::lower_bound(pieces.begin(), pieces.end(), piece);
    return found != pieces.end() && *found == piece ? &inner_[loop][found - pieces.begin()]
                                                    : nullptr;
  }

  PieceId name_in(std::optional<LoopId> loop, PieceId piece) const {
    for (; loop; loop = loops_[*loop].parent) {
      if (const InnerPiece* inner = find(*loop, piece)) return inner->piece;
    }
    return piece;
  }

  // What the loop did not use comes back last, into the registers that the rest has given up.
  void add_exit_transfers(BlockId block) {
    const std::optional<LoopId> here = loops_.innermost(block);
    if (graph_.predecessors(block).size() != 1) return;
    const std::optional<LoopId> source = loops_.innermost(graph_.predecessors(block).front());
    if (!source || source == here) return;
    LoopId outermost_left = *source;
    while (loops_[outermost_left].parent != here)
      outermost_left = loops_[outermost_left].parent.value();
    std::vector<MachineInstruction>& instructions = machine_.blocks[block].instructions;
    for (const bool wants_mentioned : {true, false}) {
      for (const PieceId piece : liveness_.live_in(block)) {
        const InnerPiece* inner = find(outermost_left, piece);
        const PieceId from = name_in(source, piece);
        const PieceId to = name_in(here, piece);
        if (from == to || (inner == nullptr || inner->is_mentioned) != wants_mentioned) continue;
        const bool is_unchanged = inner != nullptr && inner->is_read_only;
        instructions.push_back(
            {is_unchanged ? Op::restore : Op::transfer, Size::word, {to}, {from}});
      }
    }
  }

  void add_entry_transfers(BlockId block) {
    if (graph_.successors(block).size() != 1) return;
    const std::optional<LoopId> entered = loops_.innermost(graph_.successors(block).front());
    if (!entered || loops_.contains(*entered, block)) return;
    for (const bool wants_mentioned : {false, true}) {
      for (const PieceId piece : entering(*entered)) {
        const InnerPiece& inner = *find(*entered, piece);
        if (inner.is_mentioned != wants_mentioned) continue;
        machine_.blocks[block].instructions.push_back(
            {Op::transfer, Size::word, {inner.piece}, {name_in(loops_.innermost(block), piece)}});
      }
    }
  }

  MachineFunction& machine_;
  const ir::FlowGraph& graph_;
  const ir::Loops& loops_;
  ir::Liveness<PieceId> liveness_;
  IdVector<LoopId, std::vector<InnerPiece>> inner_;  // in the order of `entering`
};

}  // namespace

void split_at_loops(MachineFunction& machine, const ir::FlowGraph& graph, const ir::Loops& loops) {
  if (loops.size() > 0) Splitter(machine, graph, loops).run();
}

}  // namespace tacit::codegen
