// A jump that is taken costs 15 or 16 clocks, and falling through 0 or 4. So, as Pettis and Hansen
// do, the edges that would save the most become fall-throughs first, which strings the blocks into
// chains. Then the chains that jump to each other the most are put side by side, to keep those
// jumps short.
#include "codegen/layout/layout.h"

#include <algorithm>
#include <set>

#include "codegen/layout/order_refinement.h"
#include "ir/program.h"
#include "support/containers/disjoint_sets.h"
#include "x86/timing.h"

namespace tacit::codegen {

using ir::BlockId;

namespace {

struct Edge {
  BlockId from;
  BlockId to;
  double saving;
};

std::vector<Edge> edges_by_saving(const CodeBlocks& blocks, const std::vector<BlockId>& order) {
  std::vector<Edge> edges;
  for (const BlockId from : order) {
    const CodeBlock& block = blocks[from];
    if (const ir::Jump* jump = as<ir::Jump>(block.terminator)) {
      edges.push_back({from, jump->target, block.runs * timing::jump});
    } else if (const ir::Branch* branch = as<ir::Branch>(block.terminator)) {
      const double saving = block.runs * (timing::branch_taken - timing::branch_not_taken);
      edges.push_back({from, branch->if_true, saving * block.chance_true});
      edges.push_back({from, branch->if_false, saving * (1 - block.chance_true)});
    } else {
      for_each_target(block.terminator, [&](BlockId to) { edges.push_back({from, to, 0}); });
    }
  }
  std::stable_sort(edges.begin(), edges.end(),
                   [](const Edge& a, const Edge& b) { return a.saving > b.saving; });
  return edges;
}

// Rows of blocks, which start as one block each.
class Chains {
 public:
  explicit Chains(std::size_t block_count) : next_(block_count) {
    while (last_.size() < block_count) last_.add(static_cast<BlockId>(last_.size()));
  }

  BlockId first(BlockId member) { return sets_.leader(member); }
  BlockId last(BlockId member) { return last_[first(member)]; }
  std::optional<BlockId> next(BlockId block) const { return next_[block]; }

  void append(BlockId earlier, BlockId later) {
    next_[last(earlier)] = first(later);
    last_[first(earlier)] = last(later);
    sets_.join(earlier, later);
  }

 private:
  DisjointSets<BlockId> sets_;  // each led by its first block
  IdVector<BlockId, BlockId> last_;
  IdVector<BlockId, std::optional<BlockId>> next_;
};

// Turns the terminators of blocks into instructions.
class JumpWriter {
 public:
  JumpWriter(std::size_t block_count, Assembly& assembly)
      : labels_(block_count), assembly_(assembly) {}

  void finish(CodeBlock& block, std::optional<BlockId> next) {
    if (const ir::Switch* choice = as<ir::Switch>(block.terminator)) dispatch(block, *choice);
    if (ir::Branch* branch = as<ir::Branch>(block.terminator)) {
      if (next == branch->if_true || (next != branch->if_false && block.chance_true < 0.5)) {
        std::swap(branch->if_true, branch->if_false);
        block.condition = opposite(block.condition);
        block.chance_true = 1 - block.chance_true;
      }
      jump_if(block, block.condition, branch->if_true, block.chance_true < 0.5);
      block.terminator = ir::Jump{BlockId(branch->if_false)};
    }
    const ir::Jump* onward = as<ir::Jump>(block.terminator);
    if (onward == nullptr || next == onward->target) return;
    block.code.push_back(
        {.mnemonic = Mnemonic::jmp, .first = label_of(onward->target), .line = block.line});
  }

  std::optional<LabelId> label_if_used(BlockId block) const { return labels_[block]; }
  const std::vector<Instruction>& tables() const { return tables_; }

 private:
  LabelId label_of(BlockId block) {
    std::optional<LabelId>& label = labels_[block];
    if (!label) label = assembly_.new_label();
    return *label;
  }

  void jump_if(CodeBlock& block, Condition condition, BlockId target, bool is_unlikely) {
    block.code.push_back({.mnemonic = Mnemonic::jump_if,
                          .first = label_of(target),
                          .condition = condition,
                          .is_unlikely = is_unlikely,
                          .line = block.line});
  }

  void dispatch(CodeBlock& block, const ir::Switch& choice) {
    for (Instruction& instruction : block.code) {
      if (instruction.first != Operand(default_label)) continue;
      instruction.first = label_of(choice.otherwise);
      instruction.is_unlikely = true;
    }
    if (!written_tables_.insert(block.table).second) return;
    tables_.push_back({Mnemonic::label, block.table});
    for (const auto& [value, target] : choice.cases)
      tables_.push_back({Mnemonic::table_entry, label_of(target)});
  }

  IdVector<BlockId, std::optional<LabelId>> labels_;
  Assembly& assembly_;
  std::set<LabelId> written_tables_;
  std::vector<Instruction> tables_;
};

}  // namespace

void bypass_empty_blocks(CodeBlocks& blocks) {
  constexpr int longest_chain = 16;  // an empty endless loop has no end to find
  for (CodeBlock& block : blocks) {
    for_each_target(block.terminator, [&](BlockId& target) {
      for (int i = 0; i < longest_chain && blocks[target].code.empty() &&
                      is<ir::Jump>(blocks[target].terminator);
           ++i) {
        target = std::get<ir::Jump>(blocks[target].terminator).target;
      }
    });
  }
}

std::vector<BlockId> written_order(const CodeBlocks& blocks) {
  IdVector<BlockId, bool> is_reached(blocks.size());
  std::vector<BlockId> reached{ir::entry_block};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for_each_target(blocks[reached[i]].terminator, [&](BlockId target) {
      if (!is_reached[target]) reached.push_back(target);
      is_reached[target] = true;
    });
  }
  std::sort(reached.begin(), reached.end());
  return reached;
}

std::vector<BlockId> chained_order(const CodeBlocks& blocks) {
  const std::vector<Edge> edges = edges_by_saving(blocks, written_order(blocks));
  Chains chains(blocks.size());
  for (const auto& [from, to, saving] : edges) {
    if (chains.last(from) == from && chains.first(to) == to && chains.first(from) != to) {
      chains.append(from, to);
    }
  }
  for (const auto& [from, to, saving] : edges) {
    if (chains.first(from) == chains.first(to)) continue;
    if (chains.first(to) == ir::entry_block) {
      chains.append(to, from);
    } else {
      chains.append(from, to);
    }
  }
  std::vector<BlockId> order;
  for (std::optional<BlockId> block = ir::entry_block; block; block = chains.next(*block)) {
    order.push_back(*block);
  }
  return order;
}

std::vector<BlockId> fastest_order(const CodeBlocks& blocks) {
  std::vector<BlockId> order = chained_order(blocks);
  refine_order(blocks, order);
  return order;
}

std::vector<Instruction> lay_out(CodeBlocks blocks, const std::vector<BlockId>& order,
                                 Assembly& assembly) {
  JumpWriter jumps(blocks.size(), assembly);
  for (std::size_t i = 0; i < order.size(); ++i) {
    jumps.finish(blocks[order[i]],
                 i + 1 < order.size() ? std::optional(order[i + 1]) : std::nullopt);
  }
  std::size_t size = jumps.tables().size();
  for (const BlockId block : order) size += 1 + blocks[block].code.size();
  std::vector<Instruction> code;
  code.reserve(size);
  for (const BlockId block : order) {
    if (const auto label = jumps.label_if_used(block)) code.push_back({Mnemonic::label, *label});
    code.insert(code.end(), blocks[block].code.begin(), blocks[block].code.end());
  }
  code.insert(code.end(), jumps.tables().begin(), jumps.tables().end());
  return code;
}

}  // namespace tacit::codegen
