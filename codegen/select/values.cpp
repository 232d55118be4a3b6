// Where variables are. An address-taken variable is a memory operand. Any other is one virtual
// register or two, and the level says whether those may have a register.
#include "codegen/select/selector.h"

namespace tacit::codegen {
namespace {

Memory next_word(Memory memory) {
  memory.displacement += 2;
  return memory;
}

}  // namespace

Selector::Selector(Target& target, ir::FunctionId id)
    : target_(target),
      function_(target.program.functions[id]),
      convention_(target.conventions[id]),
      machine_{id, convention_.has_frame},
      slots_(function_.variables.size()),
      locations_(function_.variables.size()) {}

Memory Selector::new_slot(std::uint32_t bytes, Size element) {
  const SymbolKind kind = machine_.has_frame ? SymbolKind::frame_slot : SymbolKind::slot;
  return {Size::word, machine_.has_frame ? RegSet{Reg::bp} : RegSet{},
          target_.assembly.symbols.add({"", kind, element, bytes})};
}

VregId Selector::new_vreg(Size size) {
  return machine_.vregs.add(
      {new_slot(2, size), size == Size::byte ? byte_registers : general_registers});
}

void Selector::give_slots() {
  machine_.vregs.reserve(2 * function_.variables.size());
  const IdVector<ir::VarId, bool> address_taken = address_taken_variables(function_);
  IdVector<ir::VarId, bool> is_needed = mentioned_variables(function_);
  std::size_t word = 0;
  for (const ir::VarId parameter : function_.parameters) {
    is_needed[parameter] = true;
    // A parameter that was pushed has its spill slot where it is.
    const bool points_to_extras = function_.is_variadic && parameter == function_.parameters.back();
    if (!convention_.is_tailored && is_on_stack(convention_.arguments[word]) && !points_to_extras) {
      slots_[parameter] = std::get<Memory>(convention_.arguments[word]);
    }
    word += is_long(parameter) ? 2 : 1;
  }
  for (const ir::VarId id : function_.variables.ids()) {
    if (!is_needed[id]) continue;
    const auto& [name, storage, shape, global, stays_in_memory, declaration] =
        function_.variables[id];
    const Size size = shape.width == ir::Width::byte ? Size::byte : Size::word;
    Memory& slot = slots_[id];
    if (storage == ir::Storage::global) {
      slot.symbol = target_.globals[global];
    } else if (slot.registers.empty()) {
      slot = new_slot(std::max<std::uint32_t>(shape.size(), 2), size);
    }
    const bool may_have_register = storage == ir::Storage::temporary
                                       ? convention_.tuning.temporaries_have_registers
                                       : convention_.tuning.variables_have_registers;
    const RegSet allowed = !may_have_register   ? RegSet{}
                           : size == Size::byte ? byte_registers
                                                : general_registers;
    const auto location_at = [&](Memory memory, bool is_high_word) -> Value {
      if (!address_taken[id]) return machine_.vregs.add({memory, allowed, id, is_high_word});
      memory.size = size;
      return MemoryOperand{memory};
    };
    locations_[id].low = location_at(slot, false);
    if (shape.width == ir::Width::dword) locations_[id].high = location_at(next_word(slot), true);
  }
}

Size Selector::size_of(const ir::Operand& operand) const {
  return function_.width_of(operand) == ir::Width::byte ? Size::byte : Size::word;
}

bool Selector::is_long(const ir::Operand& operand) const {
  return function_.width_of(operand) == ir::Width::dword;
}

Selector::Halves Selector::location_of(ir::VarId variable) const { return locations_[variable]; }

Selector::Halves Selector::value_of(const ir::Operand& operand) {
  const auto number_if_known = [&](const Value& value) -> Value {
    const VregId* vreg = as<VregId>(value);
    if (vreg == nullptr || index_of(*vreg) >= known_.size()) return value;
    const std::optional<Known>& known = known_[*vreg];
    return known && known->block == block_ ? known->value : value;
  };
  return match(
      operand,
      [&](ir::Constant known) -> Halves {
        if (known.width != ir::Width::dword) return {Immediate{known.value}};
        return {Immediate{ir::constant(known.value).value}, Immediate{known.value >> 16}};
      },
      [&](ir::VarId variable) -> Halves {
        const auto [low, high] = location_of(variable);
        if (!is_long(operand) || convention_.tuning.is_literal) return {low, high};
        return {number_if_known(low), number_if_known(high)};
      },
      [&](ir::FunctionAddress address) -> Halves {
        return {Immediate{0, target_.conventions[address.function].symbol}};
      },
      [&](ir::AddressOf address) -> Halves {
        Memory memory = slots_[address.variable];
        memory.displacement += address.offset;
        if (memory.registers.empty()) return {Immediate{memory.displacement, memory.symbol}};
        return {computed(Op::load_address, {MemoryOperand{memory}})};
      });
}

VregId Selector::in_vreg(const Value& value) {
  return std::get<VregId>(is<VregId>(value) ? value : computed(Op::move, {value}));
}

Selector::Halves Selector::memory_at(const ir::Address& address, ir::Width width,
                                     bool is_volatile) {
  MemoryOperand access;
  const ir::AddressOf* named = as<ir::AddressOf>(address.base);
  if (named != nullptr) {
    access.fixed = slots_[named->variable];
    access.fixed.displacement += named->offset;
  }
  for (const ir::Operand* part : {&address.base, &address.offset}) {
    if (part == &address.base && named != nullptr) continue;
    if (const ir::Constant* known = as<ir::Constant>(*part)) {
      access.fixed.displacement += known->value;
    } else {
      (access.base ? access.index : access.base) = in_vreg(value_of(*part).low);
    }
  }
  // Assemblers disagree on how to write an address that is only a number.
  if (!access.base && named == nullptr) {
    access.base =
        in_vreg(Immediate{ir::constant(std::exchange(access.fixed.displacement, 0)).value});
  }
  access.fixed.size = width == ir::Width::byte ? Size::byte : Size::word;
  access.fixed.is_volatile = is_volatile;
  if (width != ir::Width::dword) return {access};
  return {access, MemoryOperand{next_word(access.fixed), access.base, access.index}};
}

MachineInstruction& Selector::add(Op op, Values results, Values inputs, Size size) {
  MachineInstruction& instruction = machine_.blocks[block_].instructions.emplace_back();
  instruction.op = op;
  instruction.size = size;
  instruction.results = std::move(results);
  instruction.inputs = std::move(inputs);
  instruction.line = line_;
  if (convention_.tuning.is_literal) return instruction;
  for_each_written(instruction, [&](VregId vreg) {
    known_.resize(machine_.vregs.size());
    const Immediate* number = op == Op::move ? as<Immediate>(instruction.inputs.front()) : nullptr;
    known_[vreg] = number != nullptr ? std::optional(Known{block_, *number}) : std::nullopt;
  });
  return instruction;
}

Value Selector::computed(Op op, Values inputs) {
  const VregId result = new_vreg();
  add(op, {result}, std::move(inputs));
  return result;
}

void Selector::move(const Value& to, const Value& from, Size size) {
  add(Op::move, {to}, {from}, size);
}

void Selector::move(const Halves& to, const Halves& from, Size size) {
  move(to.low, from.low, size);
  if (!is<std::monostate>(to.high)) move(to.high, from.high);
}

}  // namespace tacit::codegen
