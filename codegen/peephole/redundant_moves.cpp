#include "codegen/peephole/redundant_moves.h"

#include <algorithm>

namespace tacit::codegen {

using enum Mnemonic;

namespace {

RegSet registers_of(const Instruction& move) {
  return registers_in(move.first) | registers_in(move.second);
}

// SP is left out, since it changes without being named.
bool is_tracked(const Instruction& instruction) {
  return instruction.mnemonic == mov && is<Register>(instruction.first) &&
         (is<Register>(instruction.second) || is<Immediate>(instruction.second)) &&
         !registers_of(instruction).contains(Reg::sp);
}

bool joins_the_same(const Instruction& one, const Instruction& other) {
  return (one.first == other.first && one.second == other.second) ||
         (one.first == other.second && one.second == other.first);
}

}  // namespace

void remove_repeated_moves(std::vector<Instruction>& code) {
  std::vector<Instruction> holding;  // the moves whose two sides are still equal
  std::vector<Instruction> kept;
  for (const Instruction& instruction : code) {
    const auto repeats = [&](const Instruction& move) { return joins_the_same(move, instruction); };
    if (is_tracked(instruction) && std::any_of(holding.begin(), holding.end(), repeats)) continue;
    kept.push_back(instruction);

    const Mnemonic mnemonic = instruction.mnemonic;
    const bool is_opaque = mnemonic == label || mnemonic == call || mnemonic == int_;
    const RegSet written = is_opaque ? general_registers : registers_written(instruction);
    std::erase_if(holding,
                  [&](const Instruction& move) { return !(registers_of(move) & written).empty(); });
    if (is_tracked(instruction)) holding.push_back(instruction);
  }
  code = std::move(kept);
}

}  // namespace tacit::codegen
