// The state of selection, private to this folder.
#pragma once

#include <array>

#include "codegen/select/selection.h"

namespace tacit::codegen {

class Selector {
 public:
  Selector(Target& target, ir::FunctionId id);
  Selection run(const ir::FlowGraph& graph);

 private:
  // Only a long has a high half.
  struct Halves {
    Value low;
    Value high;
  };
  // A half of a variable that this block has set to a number.
  struct Known {
    BlockId block;
    Immediate value;
  };

  // values.cpp: variables, operands and addresses
  void give_slots();
  Memory new_slot(std::uint32_t bytes, Size element);
  VregId new_vreg(Size size = Size::word);
  Halves location_of(ir::VarId variable) const;
  Halves value_of(const ir::Operand& operand);
  VregId in_vreg(const Value& value);
  Halves memory_at(const ir::Address& address, ir::Width width, bool is_volatile);
  Size size_of(const ir::Operand& operand) const;
  bool is_long(const ir::Operand& operand) const;
  MachineInstruction& add(Op op, Values results, Values inputs, Size size = Size::word);
  Value computed(Op op, Values inputs);
  void move(const Value& to, const Value& from, Size size = Size::word);
  void move(const Halves& to, const Halves& from, Size size = Size::word);

  // statements.cpp: everything but arithmetic
  void select_entry();
  void select(const ir::Copy& copy);
  void select(const ir::Load& load);
  void select(const ir::Store& store);
  void select(const ir::Call& call);
  void select(ir::Jump /*jump*/) {}
  void select(const ir::Branch& branch);
  void select(const ir::Switch& choice);
  void select(const ir::Return& back);
  void select_primitive(ir::Primitive primitive, const Halves& result, Values arguments);
  static Values words_of(const Halves& halves);

  // arithmetic.cpp
  void select(const ir::Unary& unary);
  void select(const ir::Binary& binary);
  void bitwise(Op op, const Value& result, Value left, Value right, Size size);
  void sum(Op op, const Halves& result, const Halves& left, const Halves& right, Size size);
  void divide(Op op, Values results, Values inputs);
  MachineInstruction* division_at_hand(Op op, const Values& inputs);
  void long_product(const Halves& result, const Halves& left, const Halves& right);
  void shift(Op op, const Halves& result, const Halves& value, const Value& count);
  Condition compare(ir::BinaryOp op, const ir::Operand& left, const ir::Operand& right);
  Condition compare_longs(ir::BinaryOp op, Halves left, Halves right);

  Target& target_;
  const ir::Function& function_;
  const Convention& convention_;
  MachineFunction machine_;
  IdVector<ir::VarId, Memory> slots_;
  IdVector<ir::VarId, Halves> locations_;
  IdVector<VregId, std::optional<Known>> known_;
  BlockId block_{};
  Line line_ = Line::none;
};

}  // namespace tacit::codegen
