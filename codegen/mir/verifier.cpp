#include "codegen/mir/verifier.h"

#include <fmt/core.h>

#include <stdexcept>

namespace tacit::codegen {
namespace {

using Flaw = std::optional<std::string_view>;

bool has_count(const auto& values, int wanted) {
  return wanted == OpTraits::any || std::ssize(values) == wanted;
}

Flaw flaw_in_addresses(const MachineInstruction& instruction) {
  const MemoryOperand* indirect = nullptr;
  for (const auto* values : {&instruction.results, &instruction.inputs}) {
    for (const Value& value : *values) {
      const MemoryOperand* access = as<MemoryOperand>(value);
      if (access == nullptr) continue;
      if (access->index && !access->base) return "an address has an index but no base";
      if (!access->is_indirect()) continue;
      if (indirect != nullptr && *indirect != *access) return "an instruction has two addresses";
      indirect = access;
    }
  }
  if (indirect != nullptr && traits_of(instruction.op).memory == MemoryUse::none)
    return "an operation cannot take an indirect operand";
  return std::nullopt;
}

Flaw flaw_in(const MachineInstruction& instruction, std::size_t vreg_count) {
  const OpTraits traits = traits_of(instruction.op);
  if (!has_count(instruction.results, traits.results) ||
      !has_count(instruction.inputs, traits.inputs))
    return "an instruction has the wrong number of operands";
  for (const Value& result : instruction.results) {
    if (is<Immediate>(result)) return "a result is a number";
  }
  for (const Value& input : instruction.inputs) {
    if (is<std::monostate>(input)) return "an input is missing";
  }
  bool do_all_exist = true;
  const auto check = [&](VregId vreg) {
    do_all_exist = do_all_exist && index_of(vreg) < vreg_count;
  };
  for_each_read(instruction, check);
  for_each_written(instruction, check);
  return do_all_exist ? flaw_in_addresses(instruction) : "a virtual register does not exist";
}

}  // namespace

Flaw find_flaw(const MachineFunction& machine, const ir::Function& source) {
  if (machine.blocks.size() != source.blocks.size()) return "the blocks differ from the function's";
  for (const BlockId id : machine.blocks.ids()) {
    const auto& instructions = machine.blocks[id].instructions;
    bool are_flags_set = false;
    for (const MachineInstruction& instruction : instructions) {
      if (const Flaw flaw = flaw_in(instruction, machine.vregs.size())) return flaw;
      if (instruction.reads_flags() && !are_flags_set)
        return "flags are read that were not just set";
      const bool is_first = id == ir::entry_block && &instruction == &instructions.front();
      if ((instruction.op == Op::enter) != is_first) return "a function does not start by entering";
      are_flags_set = instruction.sets_flags;
    }
    const bool dispatches = !instructions.empty() && instructions.back().op == Op::dispatch;
    if (dispatches != is<ir::Switch>(source.blocks[id].terminator) && !instructions.empty())
      return "a switch does not end in a dispatch";
    // A block that cannot be reached may have been emptied.
    if (is<ir::Branch>(source.blocks[id].terminator) && !instructions.empty() && !are_flags_set)
      return "a branch has no flags to test";
  }
  return std::nullopt;
}

void verify(const MachineFunction& machine, const ir::Function& source) {
  if (const Flaw flaw = find_flaw(machine, source))
    throw std::logic_error(fmt::format("in the machine IR of '{}', {}", source.name, *flaw));
}

}  // namespace tacit::codegen
