// A function between three-address code and machine code. A machine instruction is one operation on
// bytes or words. It does not say which registers it uses: its variables are virtual registers,
// each of which is later put in a register or left in its spill slot in memory. A long is two
// virtual registers.
#pragma once

#include <optional>
#include <vector>

#include "codegen/machine.h"
#include "codegen/mir/opcodes.h"
#include "ir/analysis/liveness.h"
#include "support/containers/small_vector.h"

namespace tacit::codegen {

using ir::BlockId;

enum class VregId : std::uint32_t {};

struct VirtualRegister {
  Memory slot;                        // a whole word, even for a byte, so that it can be pushed
  RegSet allowed;                     // empty if it must stay in its spill slot
  std::optional<ir::VarId> variable;  // that it holds, or holds a word of
  bool is_high_word = false;
};

struct MemoryOperand {  // the memory at `fixed` plus up to two virtual registers
  Memory fixed;
  std::optional<VregId> base;
  std::optional<VregId> index;  // only with a base

  bool is_indirect() const { return base.has_value(); }
  bool operator==(const MemoryOperand&) const = default;
};

// A result that is not wanted is the monostate. At most one memory operand of an instruction is
// indirect.
using Value = std::variant<std::monostate, VregId, Immediate, MemoryOperand>;
using Values = SmallVector<Value, 2>;

struct MachineInstruction {
  Op op;
  Size size = Size::word;
  Values results;
  Values inputs;
  bool sets_flags = false;  // for the instruction or the branch that comes next
  Condition condition{};
  ir::FunctionId callee{};
  bool may_reenter = false;  // a call that can overwrite this function's own spill slots
  std::vector<VregId> kept;  // the virtual registers that must outlive such a call
  Line line = Line::none;

  bool is_volatile() const;
  bool is_copy() const { return traits_of(op).is_copy; }
  bool reads_flags() const { return traits_of(op).reads_flags; }
  bool is_commutative() const { return traits_of(op).is_commutative; }
};

inline bool MachineInstruction::is_volatile() const {
  const auto is_so = [](const Value& value) {
    return is<MemoryOperand>(value) && std::get<MemoryOperand>(value).fixed.is_volatile;
  };
  return std::any_of(inputs.begin(), inputs.end(), is_so) ||
         std::any_of(results.begin(), results.end(), is_so);
}

// The terminator is that of the function's block with the same id. A branch tests the flags.
struct MachineBlock {
  std::vector<MachineInstruction> instructions;
  Condition condition{};
};

struct MachineFunction {
  ir::FunctionId id;
  bool has_frame;
  IdVector<VregId, VirtualRegister> vregs;
  IdVector<BlockId, MachineBlock> blocks;
};

// Visits the virtual registers in the address of a value, if that is a memory operand.
void for_each_in_address(ir::MaybeConst<Value> auto& value, auto&& visit) {
  if (auto* access = as<MemoryOperand>(value)) {
    if (access->base) visit(*access->base);
    if (access->index) visit(*access->index);
  }
}

// Visits the virtual registers that an instruction reads, with those in the addresses of its
// results.
void for_each_read(ir::MaybeConst<MachineInstruction> auto& instruction, auto visit) {
  for (auto& input : instruction.inputs) {
    if (auto* vreg = as<VregId>(input)) visit(*vreg);
    for_each_in_address(input, visit);
  }
  for (auto& result : instruction.results) for_each_in_address(result, visit);
}

void for_each_written(ir::MaybeConst<MachineInstruction> auto& instruction, auto visit) {
  for (auto& result : instruction.results) {
    if (auto* vreg = as<VregId>(result)) visit(*vreg);
  }
}

// The reads and writes of the virtual registers that are `wanted`.
ir::Accesses<VregId> accesses_in(const MachineFunction& machine, const ir::FlowGraph& graph,
                                 auto wanted) {
  ir::Accesses<VregId> accesses(machine.vregs.size());
  for (const BlockId block : graph.reverse_postorder()) {
    for (const MachineInstruction& instruction : machine.blocks[block].instructions) {
      for_each_read(instruction, [&](VregId vreg) {
        if (wanted(vreg)) accesses.read(block, vreg);
      });
      for_each_written(instruction, [&](VregId vreg) {
        if (wanted(vreg)) accesses.write(block, vreg);
      });
    }
  }
  return accesses;
}

// One that is only ever in a slot of the frame needs no tracking: nothing else can take its place.
inline bool is_tracked(const MachineFunction& machine, VregId vreg) {
  return !machine.has_frame || !machine.vregs[vreg].allowed.empty();
}

// Legalisation has left in memory the variables that would be too much to follow.
inline ir::Liveness<VregId> live_vregs(const MachineFunction& machine, const ir::FlowGraph& graph) {
  return {graph,
          accesses_in(machine, graph, [&](VregId vreg) { return is_tracked(machine, vreg); }),
          ir::LivenessBudget::none};
}

}  // namespace tacit::codegen
