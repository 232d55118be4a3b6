#include "codegen/expand/frames.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/failure.h"

namespace tacit::codegen {

using enum Mnemonic;

namespace {

constexpr Register bp{Reg::bp};
constexpr Register sp{Reg::sp};
constexpr std::int32_t frame_size_limit = 0xFF00;

}  // namespace

// Small slots come first, where a one-byte displacement reaches them.
Frame::Frame(const Procedure& procedure, const Symbols& symbols, SymbolId first,
             const std::vector<SymbolId>& shareable)
    : first_(index_of(first)), slots_(symbols.size() - first_) {
  for (std::size_t i = 0; i < slots_.size(); ++i)
    slots_[i].words = (symbols[static_cast<SymbolId>(first_ + i)].bytes + 1) / 2;
  for (const SymbolId slot : shareable) slots_[index_of(slot) - first_].is_shareable = true;
  std::vector<Slot*> accesses;
  accesses.reserve(procedure.code.size());
  for (const Instruction& instruction : procedure.code) {
    const std::optional<std::size_t> slot =
        slot_in(is<Memory>(instruction.first) ? instruction.first : instruction.second);
    if (!slot) continue;
    slots_[*slot].last_access = accesses.size();
    accesses.push_back(&slots_[*slot]);
  }

  std::int64_t size = 0;
  std::array<std::vector<std::int32_t>, 3> vacant;  // by size in words
  for (const bool wants_small : {true, false}) {
    for (std::size_t i = 0; i < accesses.size(); ++i) {
      Slot& slot = *accesses[i];
      if ((slot.words < vacant.size()) != wants_small) continue;
      const bool shares = wants_small && slot.is_shareable;
      if (slot.depth == 0 && shares && !vacant[slot.words].empty()) {
        slot.depth = vacant[slot.words].back();
        vacant[slot.words].pop_back();
      } else if (slot.depth == 0) {
        size += 2 * std::int64_t{slot.words};
        slot.depth = std::int32_t(std::min<std::int64_t>(size, frame_size_limit));
      }
      if (shares && slot.last_access == i) vacant[slot.words].push_back(slot.depth);
    }
  }
  if (size > frame_size_limit) {
    throw Failure(fmt::format("the locals of '{}' take {} bytes, but the stack has less than 64 KB",
                              symbols[procedure.symbol].name, size));
  }
  size_ = std::int32_t(size);
}

std::optional<std::size_t> Frame::slot_in(const Operand& operand) const {
  const Memory* memory = as<Memory>(operand);
  if (memory == nullptr || index_of(memory->symbol) < first_) return std::nullopt;
  return index_of(memory->symbol) - first_;
}

void Frame::resolve(Operand& operand) const {
  const std::optional<std::size_t> slot = slot_in(operand);
  if (!slot) return;
  auto& memory = std::get<Memory>(operand);
  memory.symbol = SymbolId::none;
  memory.displacement -= slots_[*slot].depth;
}

std::optional<Operand> Frame::resolved(Operand operand) const {
  if (const std::optional<std::size_t> slot = slot_in(operand); slot && slots_[*slot].depth == 0)
    return std::nullopt;
  resolve(operand);
  return operand;
}

void Frame::build(Procedure& procedure, RegSet saved) const {
  procedure.frame_bytes = size_;
  std::vector<Instruction> code;
  code.reserve(procedure.code.size() + 16);
  code.insert(code.end(), {{push, bp}, {mov, bp, sp}});
  if (size_ > 0) code.push_back({sub, sp, Immediate{size_}});
  std::vector<Instruction> pops;
  for (const Reg reg : saved) {
    code.push_back({push, Register{reg}});
    pops.insert(pops.begin(), {pop, Register{reg}});
  }
  for (const Instruction& instruction : procedure.code) {
    if (instruction.mnemonic == ret) {
      code.insert(code.end(), pops.begin(), pops.end());
      if (size_ > 0)
        code.push_back({.mnemonic = mov, .first = sp, .second = bp, .line = instruction.line});
      code.push_back({.mnemonic = pop, .first = bp, .line = instruction.line});
    }
    code.push_back(instruction);
    resolve(code.back().first);
    resolve(code.back().second);
  }
  procedure.code = std::move(code);
}

std::vector<SymbolId> shareable_slots(const MachineFunction& machine, const ir::Function& source,
                                      const ir::FlowGraph& graph) {
  const auto is_temporary = [&](VregId vreg) {
    const VirtualRegister& each = machine.vregs[vreg];
    return each.slot.symbol != SymbolId::none &&
           (!each.variable || source.variables[*each.variable].storage == ir::Storage::temporary);
  };
  std::vector<SymbolId> lasting;
  for (const auto& [vreg, block] : accesses_in(machine, graph, is_temporary).read_first)
    lasting.push_back(machine.vregs[vreg].slot.symbol);
  std::sort(lasting.begin(), lasting.end());
  std::vector<SymbolId> slots;
  slots.reserve(machine.vregs.size());
  for (const VregId vreg : machine.vregs.ids()) {
    const SymbolId slot = machine.vregs[vreg].slot.symbol;
    if (is_temporary(vreg) && !std::binary_search(lasting.begin(), lasting.end(), slot))
      slots.push_back(slot);
  }
  return slots;
}

}  // namespace tacit::codegen
