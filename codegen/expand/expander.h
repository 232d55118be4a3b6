// Turns a machine instruction into those of the 8086, given where its virtual registers are. This
// alone knows the 8086's ties: MUL and DIV to AX and DX, shift counts to CL, addresses to BX, BP,
// SI and DI. The allocator learns of them only by asking what each choice would cost.
#pragma once

#include "codegen/expand/emitter.h"
#include "codegen/mir/conventions.h"
#include "codegen/mir/mir.h"

namespace tacit::codegen {

// A virtual register with no register is in its spill slot.
using Locations = IdVector<VregId, std::optional<Reg>>;

class Expander {
 public:
  Expander(const MachineFunction& machine, const Conventions& conventions, RegSet usable);

  // `occupied` has the registers of the virtual registers that live after the instruction. The code
  // is good until the next call, and its label, if it has one, is `local_label`. A jump table is
  // left for the caller to name.
  const std::vector<Instruction>& expand(const MachineInstruction& instruction,
                                         const Locations& locations, RegSet occupied);
  RegSet written() const { return out_.written(); }
  RegSet usable() const { return usable_; }
  bool wants_small_code() const { return tuning_.favours_size; }

  static constexpr LabelId local_label{UINT32_MAX};

 private:
  // expander.cpp
  // This fills in the operand where it stands, which is much quicker than to copy a fresh variant.
  void find_location(VregId vreg, Size size, Operand& location) const;
  Operand location_of(VregId vreg, Size size) const;
  void find_operands(const MachineInstruction& instruction);
  void dispatch(const MachineInstruction& instruction);
  void expand_move(const MachineInstruction& instruction);

  // arithmetic.cpp
  void expand_two_operands(const MachineInstruction& instruction, Mnemonic mnemonic);
  void operate(const MachineInstruction& instruction, Mnemonic mnemonic, const Operand& target,
               const Operand& source);
  void expand_one_operand(const MachineInstruction& instruction, Mnemonic mnemonic);
  void expand_extension(const MachineInstruction& instruction);
  void expand_multiplication(Mnemonic mnemonic);
  Operand location_for_divisor(const Operand& given);
  void expand_division(const MachineInstruction& instruction);
  void expand_long_division();
  void expand_comparison(const MachineInstruction& instruction);
  void expand_set(const MachineInstruction& instruction);
  void deliver(Reg low, Reg high);

  // shifts.cpp
  void expand_shift(Mnemonic mnemonic);
  void shift_by_cl(Mnemonic mnemonic);
  void spread_sign();
  void shift_by_bytes(Mnemonic mnemonic, int count);
  void shift_long(Mnemonic mnemonic, int count);

  // calls.cpp
  void expand_enter();
  void expand_call(const MachineInstruction& instruction);
  void expand_leave();
  void expand_dispatch();
  void expand_interrupt();
  void expand_dos_call(const MachineInstruction& instruction);
  void expand_string_operation(Op op);

  const MachineFunction& machine_;
  const Conventions& conventions_;
  ir::Tuning tuning_;
  RegSet usable_;
  Emitter out_;
  const Locations* locations_ = nullptr;
  std::vector<Operand> results_;  // of the instruction at hand; the inputs are held
  std::vector<Operand> inputs_;
  std::vector<Move> moves_;
};

}  // namespace tacit::codegen
