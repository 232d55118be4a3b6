#include "codegen/relaxation.h"

#include <unordered_map>

#include "codegen/costs.h"

namespace tacit::codegen {

using enum Mnemonic;

// All jumps start short. Lengthening one may put another out of reach, so it is done in rounds.
void fit_jumps(std::vector<Instruction>& code, Assembly& assembly) {
  for (Instruction& instruction : code) instruction.is_short = instruction.mnemonic == jmp;
  std::unordered_map<LabelId, int> addresses;
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    int address = 0;
    for (const Instruction& instruction : code) {
      if (instruction.mnemonic == label) addresses[std::get<LabelId>(instruction.first)] = address;
      address += bytes_of(instruction);
    }
    std::vector<Instruction> fitted;
    fitted.reserve(code.size());
    address = 0;
    for (const Instruction& instruction : code) {
      address += bytes_of(instruction);
      fitted.push_back(instruction);
      if (instruction.mnemonic != jump_if && !instruction.is_short) continue;
      const int distance = addresses.at(std::get<LabelId>(instruction.first)) - address;
      if (distance >= INT8_MIN && distance <= INT8_MAX) continue;
      has_grown = true;
      fitted.back().is_short = false;
      if (instruction.mnemonic == jmp) continue;
      const LabelId past = assembly.new_label();
      fitted.back().first = past;
      fitted.back().condition = opposite(instruction.condition);
      fitted.push_back({.mnemonic = jmp, .first = instruction.first, .line = instruction.line});
      fitted.push_back({label, past});
    }
    code = std::move(fitted);
  }
}

}  // namespace tacit::codegen
