#include "codegen/layout/tail_duplication.h"

#include <algorithm>
#include <unordered_map>

#include "x86/costs.h"

namespace tacit::codegen {

using ir::BlockId;

namespace {

constexpr int most_iterations = 4;
constexpr int quick_iteration = 48;  // in clocks; a slower one is only doubled
constexpr int slowest_iteration =
    120;                             // in clocks; beyond that, the 12 saved are not worth the bytes
constexpr int unrolled_bytes = 112;  // a conditional jump must reach from one end to the other
constexpr int longest_copied_block = 28;
constexpr std::size_t most_copied_cases = 512;
constexpr double fewest_runs = 0.25;  // of a block whose jump is worth removing

// Whether an iteration is one path, with no call on it. A loop that forks takes jumps anyway.
bool is_straight(const CodeBlocks& blocks, const ir::Loop& loop) {
  const auto is_inside = [&](BlockId block) {
    return std::find(loop.blocks.begin(), loop.blocks.end(), block) != loop.blocks.end();
  };
  return std::all_of(loop.blocks.begin(), loop.blocks.end(), [&](BlockId id) {
    const CodeBlock& block = blocks[id];
    const ir::Branch* branch = as<ir::Branch>(block.terminator);
    const bool forks =
        branch != nullptr && is_inside(branch->if_true) && is_inside(branch->if_false);
    return !forks && !is<ir::Switch>(block.terminator) &&
           std::none_of(block.code.begin(), block.code.end(),
                        [](const Instruction& at) { return at.mnemonic == Mnemonic::call; });
  });
}

}  // namespace

void return_directly(CodeBlocks& blocks) {
  for (CodeBlock& block : blocks) {
    const ir::Jump* jump = as<ir::Jump>(block.terminator);
    if (jump == nullptr) continue;
    const std::vector<Instruction>& code = blocks[jump->target].code;
    if (code.size() != 1 || code[0].mnemonic != Mnemonic::ret) continue;
    block.code.push_back(code[0]);
    block.terminator = ir::Return{};
  }
}

void TailDuplicator::unroll_loops(const ir::Loops& loops) {
  std::vector<ir::LoopId> busiest_first;
  for (const ir::LoopId id : loops.outermost_first()) {
    if (loops.is_innermost(id) && !blocks_[loops[id].header].is_unrolled)
      busiest_first.push_back(id);
  }
  std::stable_sort(busiest_first.begin(), busiest_first.end(), [&](ir::LoopId a, ir::LoopId b) {
    return blocks_[loops[a].header].runs > blocks_[loops[b].header].runs;
  });
  for (const ir::LoopId id : busiest_first) {
    int bytes = 0;
    int clocks = 0;
    for (const BlockId block : loops[id].blocks) {
      bytes += bytes_in(blocks_[block]);
      for (const Instruction& instruction : blocks_[block].code) clocks += clocks_of(instruction);
    }
    const int factor =
        std::min(clocks <= quick_iteration ? most_iterations : 2, unrolled_bytes / bytes);
    if (factor > 1 && clocks <= slowest_iteration && is_straight(blocks_, loops[id]) &&
        can_afford((factor - 1) * bytes, blocks_[loops[id].header].runs * (factor - 1) / factor)) {
      unroll(loops[id], factor);
    }
  }
}

void TailDuplicator::unroll(const ir::Loop& loop, int factor) {
  std::vector<std::unordered_map<BlockId, BlockId>> copies(factor);
  for (const BlockId block : loop.blocks) {
    blocks_[block].runs /= factor;
    copies[0][block] = block;
  }
  for (int iteration = 1; iteration < factor; ++iteration) {
    for (const BlockId block : loop.blocks) {
      CodeBlock copy = blocks_[block];
      copy.code = with_new_labels(std::move(copy.code));
      copies[iteration][block] = blocks_.add(std::move(copy));
    }
  }
  for (int iteration = 0; iteration < factor; ++iteration) {
    for (const BlockId block : loop.blocks) {
      for_each_target(blocks_[copies[iteration][block]].terminator, [&](BlockId& target) {
        if (!copies[iteration].contains(target)) return;
        target = copies[target == loop.header ? (iteration + 1) % factor : iteration][target];
      });
    }
  }
}

void TailDuplicator::copy_jump_targets(const std::vector<BlockId>& order) {
  for (std::size_t i = 0; i < order.size(); ++i) {
    CodeBlock& block = blocks_[order[i]];
    const ir::Jump* jump = as<ir::Jump>(block.terminator);
    if (jump == nullptr || jump->target == order[i]) continue;
    if (i + 1 < order.size() && jump->target == order[i + 1]) continue;
    CodeBlock& target = blocks_[jump->target];
    // Each copy of a switch has its own list of the cases.
    const ir::Switch* choice = as<ir::Switch>(target.terminator);
    if (choice != nullptr && choice->cases.size() > most_copied_cases) continue;
    const bool is_free = bytes_in(target) <= jump_bytes;
    if (!is_free && (block.runs < fewest_runs || bytes_in(target) > longest_copied_block ||
                     !can_afford(bytes_in(target), block.runs))) {
      continue;
    }
    for (const Instruction& copy : with_new_labels(target.code)) block.code.push_back(copy);
    block.terminator = target.terminator;
    block.table = target.table;
    block.condition = target.condition;
    block.line = target.line;
    block.chance_true = target.chance_true;
    target.runs = std::max(0.0, target.runs - block.runs);
  }
}

// Any label in a block is that block's own.
std::vector<Instruction> TailDuplicator::with_new_labels(std::vector<Instruction> code) {
  std::unordered_map<LabelId, LabelId> renamed;
  for (Instruction& instruction : code) {
    LabelId* label = as<LabelId>(instruction.first);
    if (label == nullptr || *label == default_label) continue;
    const auto [entry, is_new] = renamed.try_emplace(*label);
    if (is_new) entry->second = assembly_.new_label();
    *label = entry->second;
  }
  return code;
}

// The jumps are those of one call.
bool TailDuplicator::can_afford(int bytes, double jumps_saved) {
  constexpr double clocks_of_a_jump = 14;
  return growth_.grant(bytes, jumps_saved * expected_calls_ * clocks_of_a_jump);
}

}  // namespace tacit::codegen
