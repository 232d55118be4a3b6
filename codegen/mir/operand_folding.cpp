// A virtual register that is made for one instruction nearby can often be done without:
//
//   t = [p];  x = x + t           =>    x = x + [p]
//   t = p + i;  x = [t + 2]       =>    x = [p + i + 2]
//   t = [p] + 1;  [p] = t         =>    [p] = [p] + 1
//   t = x & 4;  compare t, 0      =>    test x, 4
#include <algorithm>

#include "codegen/mir/passes.h"

namespace tacit::codegen {
namespace {

constexpr std::size_t search_limit = 12;

MemoryOperand* indirect_operand(MachineInstruction& instruction) {
  for (Values* values : {&instruction.inputs, &instruction.results}) {
    for (Value& value : *values) {
      if (MemoryOperand* access = as<MemoryOperand>(value);
          access != nullptr && access->is_indirect())
        return access;
    }
  }
  return nullptr;
}

bool may_overlap(const MemoryOperand& a, const MemoryOperand& b) {
  const SymbolId first = a.fixed.symbol;
  const SymbolId second = b.fixed.symbol;
  return first == SymbolId::none || second == SymbolId::none || first == second;
}

// The virtual registers of one variable share a spill slot, so setting any of them may change them
// all.
bool disturbs(const MachineFunction& machine, const MachineInstruction& instruction,
              const Value& value) {
  const MemoryOperand* access = as<MemoryOperand>(value);
  if (access != nullptr && traits_of(instruction.op).effect == Effect::anything) return true;
  if (access != nullptr && access->fixed.is_volatile && instruction.is_volatile()) return true;
  return std::any_of(instruction.results.begin(), instruction.results.end(),
                     [&](const Value& result) {
                       const VregId* set = as<VregId>(result);
                       if (set == nullptr)
                         return access != nullptr && is<MemoryOperand>(result) &&
                                may_overlap(*access, std::get<MemoryOperand>(result));
                       const auto changes = [&](std::optional<VregId> vreg) {
                         return vreg && machine.vregs[*vreg].slot == machine.vregs[*set].slot;
                       };
                       if (access != nullptr)
                         return changes(access->base) || changes(access->index);
                       return is<VregId>(value) && changes(std::get<VregId>(value));
                     });
}

bool takes_indirect_operand(const MachineInstruction& instruction) {
  return traits_of(instruction.op).memory != MemoryUse::none;
}

bool can_update_in_place(const MachineInstruction& instruction) {
  return traits_of(instruction.op).memory == MemoryUse::updates_in_place && !instruction.sets_flags;
}

class Folder {
 public:
  explicit Folder(MachineFunction& machine)
      : machine_(machine), uses_and_definitions_(machine.vregs.size()) {
    const auto count = [&](VregId vreg) { ++uses_and_definitions_[vreg]; };
    for (const MachineBlock& block : machine.blocks) {
      for (const MachineInstruction& instruction : block.instructions) {
        for_each_read(instruction, count);
        for_each_written(instruction, count);
      }
    }
  }

  void fold(MachineBlock& block) {
    done_.clear();
    for (MachineInstruction& instruction : block.instructions) {
      if (MemoryOperand* access = indirect_operand(instruction)) fold_address(*access);
      fold_test(instruction);
      for (Value& input : instruction.inputs) fold_load(instruction, input);
      fold_store(instruction);
      done_.push_back(std::move(instruction));
    }
    std::swap(block.instructions, done_);
  }

 private:
  // The instruction that makes a virtual register for this one use, if it could just as well run
  // here.
  MachineInstruction* movable_maker(const Value& value) {
    const VregId* vreg = as<VregId>(value);
    if (vreg == nullptr || uses_and_definitions_[*vreg] != 2 ||
        machine_.vregs[*vreg].allowed.empty())
      return nullptr;
    const auto limit = done_.rbegin() + std::ptrdiff_t(std::min(done_.size(), search_limit));
    const auto maker =
        std::find_if(done_.rbegin(), limit, [&](const MachineInstruction& instruction) {
          return std::count(instruction.results.begin(), instruction.results.end(), value) > 0;
        });
    if (maker == limit || maker->sets_flags || maker->reads_flags()) return nullptr;
    for (auto later = done_.rbegin(); later != maker; ++later) {
      for (const Value& input : maker->inputs) {
        if (disturbs(machine_, *later, input)) return nullptr;
      }
    }
    return &*maker;
  }

  void remove(const MachineInstruction* instruction) {
    done_.erase(done_.begin() + (instruction - done_.data()));
  }

  void fold_displacement(MemoryOperand& access, VregId& part) {
    const MachineInstruction* maker = movable_maker(part);
    if (maker == nullptr || (maker->op != Op::add && maker->op != Op::subtract)) return;
    const Immediate* number = as<Immediate>(maker->inputs[1]);
    if (!is<VregId>(maker->inputs[0]) || number == nullptr || number->symbol != SymbolId::none)
      return;
    access.fixed.displacement += maker->op == Op::add ? number->value : -number->value;
    part = std::get<VregId>(maker->inputs[0]);
    remove(maker);
  }

  void fold_address(MemoryOperand& access) {
    if (access.index) fold_displacement(access, *access.index);
    fold_displacement(access, access.base.value());
    const MachineInstruction* maker = movable_maker(access.base.value());
    if (maker == nullptr || maker->op != Op::add || access.index ||
        !access.fixed.registers.empty() || !is<VregId>(maker->inputs[0]) ||
        !is<VregId>(maker->inputs[1]))
      return;
    access.index = std::get<VregId>(maker->inputs[1]);
    access.base = std::get<VregId>(maker->inputs[0]);
    remove(maker);
  }

  // AND and TEST leave the same flags as a comparison of the result with zero.
  void fold_test(MachineInstruction& instruction) {
    if (instruction.op != Op::compare || instruction.inputs[1] != Value(Immediate{0})) return;
    const MachineInstruction* maker = movable_maker(instruction.inputs[0]);
    if (maker == nullptr || maker->op != Op::bit_and) return;
    instruction.op = Op::test;
    instruction.inputs = maker->inputs;
    remove(maker);
  }

  void fold_load(MachineInstruction& instruction, Value& input) {
    const MachineInstruction* maker = movable_maker(input);
    if (maker == nullptr || maker->op != Op::move || !is<MemoryOperand>(maker->inputs[0])) return;
    MemoryOperand access = std::get<MemoryOperand>(maker->inputs[0]);
    if (access.is_indirect() &&
        (!takes_indirect_operand(instruction) || indirect_operand(instruction) != nullptr))
      return;
    // It must still be read once, and whole.
    if (access.fixed.is_volatile &&
        (!takes_indirect_operand(instruction) || instruction.is_volatile() ||
         access.fixed.size != instruction.size))
      return;
    if (instruction.op == Op::move) access.fixed.size = instruction.size;
    input = access;
    remove(maker);
  }

  void fold_store(MachineInstruction& instruction) {
    if (instruction.op != Op::move || !is<MemoryOperand>(instruction.results[0])) return;
    MachineInstruction* maker = movable_maker(instruction.inputs[0]);
    if (maker == nullptr || !can_update_in_place(*maker) || maker->size != instruction.size) return;
    if (maker->is_commutative() && maker->inputs[1] == instruction.results[0]) {
      std::swap(maker->inputs[0], maker->inputs[1]);
    }
    if (maker->inputs[0] != instruction.results[0]) return;
    instruction.op = maker->op;
    instruction.inputs = maker->inputs;
    remove(maker);
  }

  MachineFunction& machine_;
  IdVector<VregId, std::uint32_t> uses_and_definitions_;
  std::vector<MachineInstruction> done_;
};

}  // namespace

void fold_operands(MachineFunction& machine) {
  Folder folder(machine);
  for (MachineBlock& block : machine.blocks) folder.fold(block);
}

}  // namespace tacit::codegen
