// A jump that is taken costs 15 or 16 clocks, and falling through 0 or 4. So, as Pettis and Hansen
// do, the edges that would save the most become fall-throughs first, which strings the blocks into
// chains.
#include "codegen/layout.h"

#include <algorithm>

#include "codegen/timing.h"
#include "support/disjoint_sets.h"

namespace tacit::codegen {

using ir::BlockId;

namespace {

// Blocks for the edges of loops stay empty when no transfer needs an instruction.
void bypass_empty_blocks(MachineBlocks& blocks) {
  constexpr int longest_chain = 16;  // an empty endless loop has no end to find
  for (MachineBlock& block : blocks) {
    for_each_target(block.exit, [&](BlockId& target) {
      for (int i = 0;
           i < longest_chain && blocks[target].code.empty() && is<ir::Jump>(blocks[target].exit);
           ++i) {
        target = std::get<ir::Jump>(blocks[target].exit).target;
      }
    });
  }
}

std::vector<BlockId> reachable_blocks(const MachineBlocks& blocks) {
  IdVector<BlockId, bool> is_reached(blocks.size());
  std::vector<BlockId> reached{ir::entry_block};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for_each_target(blocks[reached[i]].exit, [&](BlockId target) {
      if (!is_reached[target]) reached.push_back(target);
      is_reached[target] = true;
    });
  }
  std::sort(reached.begin(), reached.end());
  return reached;
}

struct Edge {
  BlockId from;
  BlockId to;
  double saving;
};

std::vector<Edge> edges_by_saving(const MachineBlocks& blocks, const std::vector<BlockId>& order,
                                  const Frequencies& frequencies) {
  std::vector<Edge> edges;
  for (const BlockId from : order) {
    const double runs = frequencies.of(from);
    if (const ir::Jump* jump = as<ir::Jump>(blocks[from].exit)) {
      edges.push_back({from, jump->target, runs * timing::jump});
    } else if (const ir::Branch* branch = as<ir::Branch>(blocks[from].exit)) {
      const double saving = runs * (timing::branch_taken - timing::branch_not_taken);
      edges.push_back({from, branch->if_true, saving * frequencies.chance_true(from)});
      edges.push_back({from, branch->if_false, saving * (1 - frequencies.chance_true(from))});
    }
  }
  std::stable_sort(edges.begin(), edges.end(),
                   [](const Edge& a, const Edge& b) { return a.saving > b.saving; });
  return edges;
}

std::vector<BlockId> fastest_order(const MachineBlocks& blocks, const std::vector<BlockId>& written,
                                   const Frequencies& frequencies) {
  IdVector<BlockId, std::optional<BlockId>> next(blocks.size());
  IdVector<BlockId, bool> is_fallen_into(blocks.size());
  DisjointSets<BlockId> chains;  // each led by its first block
  for (const auto& [from, to, saving] : edges_by_saving(blocks, written, frequencies)) {
    if (next[from] || is_fallen_into[to] || chains.leader(from) == chains.leader(to)) continue;
    next[from] = to;
    is_fallen_into[to] = true;
    chains.join(from, to);
  }
  // Chains keep the order of the text, which keeps jumps short.
  std::vector<BlockId> order;
  IdVector<BlockId, bool> is_placed(blocks.size());
  for (const BlockId member : written) {
    for (std::optional<BlockId> block = chains.leader(member); block && !is_placed[*block];
         block = next[*block]) {
      is_placed[*block] = true;
      order.push_back(*block);
    }
  }
  return order;
}

}  // namespace

std::vector<Instruction> lay_out(MachineBlocks blocks, const Frequencies& frequencies,
                                 BlockOrder wanted, Assembly& assembly) {
  bypass_empty_blocks(blocks);
  std::vector<BlockId> order = reachable_blocks(blocks);
  if (wanted == BlockOrder::fastest) order = fastest_order(blocks, order, frequencies);

  IdVector<BlockId, std::optional<LabelId>> labels(blocks.size());
  for (std::size_t i = 0; i < order.size(); ++i) {
    auto& [code, exit, condition, line] = blocks[order[i]];
    const auto follows = [&](BlockId block) {
      return i + 1 < order.size() && order[i + 1] == block;
    };
    const auto jump = [&](MachineBlock& from, Mnemonic mnemonic, BlockId to) {
      if (!labels[to]) labels[to] = assembly.new_label();
      from.code.push_back({mnemonic, labels[to].value(), {}, from.condition, false, from.line});
    };
    if (ir::Branch* branch = as<ir::Branch>(exit)) {
      const bool is_likely_false = frequencies.chance_true(order[i]) < 0.5;
      if (follows(branch->if_true) || (!follows(branch->if_false) && is_likely_false)) {
        std::swap(branch->if_true, branch->if_false);
        condition = opposite(condition);
      }
      jump(blocks[order[i]], Mnemonic::jump_if, branch->if_true);
      exit = ir::Jump{BlockId(branch->if_false)};
    }
    if (const ir::Jump* onward = as<ir::Jump>(exit);
        onward != nullptr && !follows(onward->target)) {
      jump(blocks[order[i]], Mnemonic::jmp, onward->target);
    }
  }
  std::vector<Instruction> code;
  for (const BlockId block : order) {
    if (const std::optional<LabelId> label = labels[block])
      code.push_back({Mnemonic::label, *label});
    code.insert(code.end(), blocks[block].code.begin(), blocks[block].code.end());
  }
  return code;
}

}  // namespace tacit::codegen
