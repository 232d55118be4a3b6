#include "codegen/layout/tail_duplication.h"

#include <algorithm>
#include <unordered_map>

namespace tacit::codegen {

using ir::BlockId;

namespace {
constexpr int longest_copied_block = 28;
constexpr std::size_t most_copied_cases = 512;
constexpr double fewest_runs = 0.25;  // of a block whose jump is worth removing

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
