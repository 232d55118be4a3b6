// Live variables. A variable is live at a point if some path from there reads it before assigning
// it. Each variable is traced backwards from the blocks that read it until assignments stop it, so
// the work is proportional to the answer, however many short-lived temporaries there are. See
// Brandner and others, "Computing Liveness Sets for SSA-Form Programs" (2011), on path exploration.
//
// The answer itself can be as large as the variables times the blocks. So there is a budget, and
// once that is spent a variable that lives far is given up, and taken to be live everywhere.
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

enum class LivenessBudget : std::uint8_t { linear, none };

template <class Id>
class Liveness {
 public:
  Liveness(const FlowGraph& graph, const Accesses<Id>& accesses, LivenessBudget budget) {
    Tracer tracer(graph, accesses);
    const std::size_t allowed =
        budget == LivenessBudget::none
            ? SIZE_MAX / 2
            : least_budget + blocks_for_each * (graph.size() + accesses.read_first.size());
    for (const Id id : IdRange<Id>{accesses.id_count()}) {
      const std::size_t limit = given_up_.empty() ? allowed : tracer.out.size() + blocks_for_each;
      if (!tracer.trace(id, limit)) given_up_.push_back(id);
    }
    in_ = {graph.size(), tracer.in};
    out_ = {graph.size(), tracer.out};
  }

  // All three are sorted. The first two leave out the third.
  std::span<const Id> live_in(BlockId block) const { return in_[block]; }
  std::span<const Id> live_out(BlockId block) const { return out_[block]; }
  std::span<const Id> given_up() const { return given_up_; }

  bool is_given_up(Id id) const { return has(given_up_, id); }
  bool is_live_in(BlockId block, Id id) const { return has(in_[block], id) || is_given_up(id); }
  bool is_live_out(BlockId block, Id id) const { return has(out_[block], id) || is_given_up(id); }

 private:
  static constexpr std::size_t least_budget = 1 << 15;
  static constexpr std::size_t blocks_for_each = 12;

  static bool has(std::span<const Id> sorted, Id id) {
    return std::binary_search(sorted.begin(), sorted.end(), id);
  }

  class Tracer {
   public:
    Tracer(const FlowGraph& graph, const Accesses<Id>& accesses)
        : graph_(graph),
          readers_(accesses.id_count(), accesses.read_first),
          writers_(accesses.id_count(), accesses.written_first),
          marks_(graph.size()) {
      in.reserve(4 * graph.size());
      out.reserve(4 * graph.size());
    }

    // Adds nothing, and says no, if `out` would grow past the limit.
    bool trace(Id id, std::size_t limit) {
      if (readers_[id].empty()) return true;
      const std::size_t in_before = in.size();
      const std::size_t out_before = out.size();
      for (const BlockId block : writers_[id]) marks_[block].top = id;
      for (const BlockId block : readers_[id]) mark_live_in(block, id);
      for (std::size_t next = in_before; next < in.size(); ++next) {
        for (const BlockId before : graph_.predecessors(in[next].first)) {
          if (marks_[before].bottom != id) out.emplace_back(before, id);
          marks_[before].bottom = id;
          mark_live_in(before, id);
          if (out.size() <= limit) continue;
          in.resize(in_before);
          out.resize(out_before);
          return false;
        }
      }
      return true;
    }

    typename IdLists<BlockId, Id>::Pairs in;
    typename IdLists<BlockId, Id>::Pairs out;

   private:
    // The last variable that was settled at each end of a block, so the marks never need clearing.
    struct Marks {
      Id top{UINT32_MAX};
      Id bottom{UINT32_MAX};
    };

    void mark_live_in(BlockId block, Id id) {
      if (marks_[block].top != id) in.emplace_back(block, id);
      marks_[block].top = id;
    }

    const FlowGraph& graph_;
    IdLists<Id, BlockId> readers_;
    IdLists<Id, BlockId> writers_;
    IdVector<BlockId, Marks> marks_;
  };

  IdLists<BlockId, Id> in_;
  IdLists<BlockId, Id> out_;
  std::vector<Id> given_up_;
};

// By the instructions' own operands and results, with taking an address counted as a read. That
// is the whole truth only for variables that are not address-taken.
Liveness<VarId> live_variables(const Function& function, const FlowGraph& graph,
                               LivenessBudget budget = LivenessBudget::linear);

// Exactly those that are live on entry, in order: the scalars that can be read before they are set.
std::vector<VarId> read_before_set(const Function& function, const FlowGraph& graph);

}  // namespace tacit::ir
