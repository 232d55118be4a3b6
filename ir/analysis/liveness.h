// Live variables. A variable is live at a point if some path from there reads it before assigning
// it. Each variable is traced backwards from the blocks that read it until assignments stop it, so
// the work is proportional to the answer, however many short-lived temporaries there are.
#pragma once

#include <algorithm>

#include "ir/analysis/flow_graph.h"

namespace tacit::ir {

// Collects the reads and writes of any kind of variable, block by block and in order.
template <class Id>
class Accesses {
 public:
  explicit Accesses(std::size_t id_count) : last_seen_in_(id_count, nowhere) {
    read_first.reserve(id_count);
    written_first.reserve(id_count);
  }

  // Only the first access in a block matters to the blocks before it.
  void read(BlockId block, Id id) { note(read_first, block, id); }
  void write(BlockId block, Id id) { note(written_first, block, id); }
  std::size_t id_count() const { return last_seen_in_.size(); }

  typename IdLists<Id, BlockId>::Pairs read_first;
  typename IdLists<Id, BlockId>::Pairs written_first;

 private:
  static constexpr BlockId nowhere{UINT32_MAX};

  void note(typename IdLists<Id, BlockId>::Pairs& list, BlockId block, Id id) {
    if (std::exchange(last_seen_in_[id], block) != block) list.emplace_back(id, block);
  }

  IdVector<Id, BlockId> last_seen_in_;
};

template <class Id>
class Liveness {
 public:
  Liveness(const FlowGraph& graph, const Accesses<Id>& accesses) {
    const IdLists<Id, BlockId> readers(accesses.id_count(), accesses.read_first);
    const IdLists<Id, BlockId> writers(accesses.id_count(), accesses.written_first);
    typename IdLists<BlockId, Id>::Pairs in;
    typename IdLists<BlockId, Id>::Pairs out;
    in.reserve(4 * graph.size());
    out.reserve(4 * graph.size());
    // A block is marked with the variable being traced, so the marks never need clearing.
    IdVector<BlockId, std::optional<Id>> top_settled(graph.size());
    IdVector<BlockId, std::optional<Id>> bottom_settled(graph.size());
    std::vector<BlockId> pending;
    pending.reserve(graph.size());
    for (const Id id : IdRange<Id>{accesses.id_count()}) {
      if (readers[id].empty()) continue;
      const auto mark_live_in = [&](BlockId block) {
        if (std::exchange(top_settled[block], id) == id) return;
        in.emplace_back(block, id);
        pending.push_back(block);
      };
      for (const BlockId block : writers[id]) top_settled[block] = id;
      for (const BlockId block : readers[id]) mark_live_in(block);
      while (!pending.empty()) {
        const BlockId block = pending.back();
        pending.pop_back();
        for (const BlockId before : graph.predecessors(block)) {
          if (std::exchange(bottom_settled[before], id) != id) out.emplace_back(before, id);
          mark_live_in(before);
        }
      }
    }
    in_ = {graph.size(), in};
    out_ = {graph.size(), out};
  }

  // Both are sorted.
  std::span<const Id> live_in(BlockId block) const { return in_[block]; }
  std::span<const Id> live_out(BlockId block) const { return out_[block]; }

  bool is_live_in(BlockId block, Id id) const {
    return std::binary_search(in_[block].begin(), in_[block].end(), id);
  }

 private:
  IdLists<BlockId, Id> in_;
  IdLists<BlockId, Id> out_;
};

// By the instructions' own operands and results, with taking an address counted as a read. That
// is the whole truth only for variables that are not address-taken.
Liveness<VarId> live_variables(const Function& function, const FlowGraph& graph);

// Makes each scalar local that can be read before it is set start at zero, so that every level
// and engine gives one answer.
void zero_unset_locals(Function& function);

}  // namespace tacit::ir
