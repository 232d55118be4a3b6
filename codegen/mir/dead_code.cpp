// Splitting a long into words leaves instructions whose results nothing reads. They are found by
// counting.
#include <algorithm>

#include "codegen/mir/passes.h"

namespace tacit::codegen {
namespace {

// Which instructions can do without one of their results.
bool has_optional_results(const MachineInstruction& instruction) {
  return instruction.results.size() > 1 || traits_of(instruction.op).effect == Effect::anything;
}

}  // namespace

void remove_dead_instructions(MachineFunction& machine) {
  IdVector<VregId, std::uint32_t> reads(machine.vregs.size());
  for (const MachineBlock& block : machine.blocks) {
    for (const MachineInstruction& instruction : block.instructions)
      for_each_read(instruction, [&](VregId vreg) { ++reads[vreg]; });
  }
  const auto is_unwanted = [&](const Value& result) {
    const VregId* vreg = as<VregId>(result);
    return vreg != nullptr ? reads[*vreg] == 0 : is<std::monostate>(result);
  };
  // Backwards, so that an instruction's inputs are seen to die with it.
  for (std::size_t number = machine.blocks.size(); number-- > 0;) {
    std::vector<MachineInstruction>& instructions =
        machine.blocks[static_cast<BlockId>(number)].instructions;
    auto first_kept = instructions.end();
    for (auto instruction = instructions.end(); instruction != instructions.begin();) {
      --instruction;
      if (traits_of(instruction->op).effect == Effect::none && !instruction->sets_flags &&
          !instruction->is_volatile() &&
          std::all_of(instruction->results.begin(), instruction->results.end(), is_unwanted)) {
        for_each_read(*instruction, [&](VregId vreg) { --reads[vreg]; });
        if (instruction->reads_flags()) std::prev(instruction)->sets_flags = false;
        continue;
      }
      if (has_optional_results(*instruction)) {
        std::replace_if(instruction->results.begin(), instruction->results.end(), is_unwanted,
                        Value());
      }
      if (--first_kept != instruction) *first_kept = std::move(*instruction);
    }
    instructions.erase(instructions.begin(), first_kept);
  }
}

}  // namespace tacit::codegen
