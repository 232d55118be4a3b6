#include "ir/analysis/liveness.h"

namespace tacit::ir {
namespace {

Accesses<VarId> accesses_in(const Function& function, const FlowGraph& graph) {
  Accesses<VarId> accesses(function.variables.size());
  for (const BlockId id : graph.reverse_postorder()) {
    const auto read = [&](const Operand& operand) {
      const VarId* variable = variable_in(operand);
      if (variable != nullptr && !function.variables[*variable].shape.is_array()) {
        accesses.read(id, *variable);
      }
    };
    for (const Instruction& instruction : function.blocks[id].body) {
      for_each_operand(instruction.operation, read);
      if (const VarId* result = result_of(instruction.operation)) accesses.write(id, *result);
    }
    for_each_operand(function.blocks[id].terminator, read);
  }
  return accesses;
}

using Bits = std::uint64_t;

// For each block, which of up to 64 variables some path from the entry to it leaves unset.
IdVector<BlockId, Bits> unset_on_entry(const FlowGraph& graph,
                                       const IdVector<BlockId, Bits>& set_in) {
  IdVector<BlockId, Bits> unset(graph.size());
  unset[entry_block] = ~Bits{0};
  for (bool needs_another_sweep = true; needs_another_sweep;) {
    needs_another_sweep = false;
    for (const BlockId block : graph.reverse_postorder()) {
      for (const BlockId next : graph.successors(block)) {
        const Bits added = unset[block] & ~set_in[block] & ~unset[next];
        unset[next] |= added;
        if (added != 0 && graph.rank(next) <= graph.rank(block)) needs_another_sweep = true;
      }
    }
  }
  return unset;
}

}  // namespace

Liveness<VarId> live_variables(const Function& function, const FlowGraph& graph,
                               LivenessBudget budget) {
  return {graph, accesses_in(function, graph), budget};
}

// This cannot give up, so it takes the variables a machine word at a time.
std::vector<VarId> read_before_set(const Function& function, const FlowGraph& graph) {
  const Accesses<VarId> accesses = accesses_in(function, graph);
  const IdLists<VarId, BlockId> readers(accesses.id_count(), accesses.read_first);
  const IdLists<VarId, BlockId> writers(accesses.id_count(), accesses.written_first);
  std::vector<VarId> candidates;
  for (const VarId id : function.variables.ids()) {
    if (!readers[id].empty()) candidates.push_back(id);
  }
  std::vector<VarId> found;
  for (std::span<const VarId> rest = candidates; !rest.empty();) {
    const std::span<const VarId> word = rest.first(std::min<std::size_t>(rest.size(), 64));
    rest = rest.subspan(word.size());
    IdVector<BlockId, Bits> set_in(graph.size());
    for (std::size_t bit = 0; bit < word.size(); ++bit) {
      for (const BlockId block : writers[word[bit]]) set_in[block] |= Bits{1} << bit;
    }
    const IdVector<BlockId, Bits> unset = unset_on_entry(graph, set_in);
    for (std::size_t bit = 0; bit < word.size(); ++bit) {
      const std::span<const BlockId> reading = readers[word[bit]];
      if (std::any_of(reading.begin(), reading.end(),
                      [&](BlockId block) { return (unset[block] >> bit & 1) != 0; }))
        found.push_back(word[bit]);
    }
  }
  return found;
}

}  // namespace tacit::ir
