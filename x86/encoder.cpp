#include "x86/encoder.h"

#include <algorithm>
#include <stdexcept>

#include "x86/forms.h"

namespace tacit::x86 {
namespace {

unsigned number_of(const Operand& operand) {
  if (const Segment* segment = as<Segment>(operand)) return index_of(*segment);
  const Register reg = std::get<Register>(operand);
  return index_of(reg.reg) + (reg.part == Part::high ? 4 : 0);
}

unsigned addressing_mode(RegSet registers) {
  if (registers.empty()) return direct_mode;
  const auto* found = std::find(addressing_modes.begin(), addressing_modes.end(), registers);
  if (found == addressing_modes.end()) throw std::logic_error("these registers make no address");
  return found - addressing_modes.begin();
}

void add_mod_rm(unsigned middle, const Operand& operand, Code& code) {
  const auto add = [&](unsigned mod, unsigned rm) { code.add_byte(mod << 6 | middle << 3 | rm); };
  if (const Memory* memory = as<Memory>(operand)) {
    const int bytes = displacement_bytes(*memory);
    add(memory->registers.empty() ? 0 : bytes, addressing_mode(memory->registers));
    if (bytes > 0)
      code.add({memory->displacement, memory->symbol}, bytes == 1 ? Size::byte : Size::word);
  } else if (const TableEntry* entry = as<TableEntry>(operand)) {
    add(2, addressing_mode({entry->offset}));
    code.add_fixup(Fixup::Kind::offset, entry->table);
    code.add_word(0);
  } else {
    add(3, number_of(operand));
  }
}

void add_after(Slot slot, const Operand& operand, Code& code) {
  const Size size = traits_of(slot).bytes == 1 ? Size::byte : Size::word;
  const auto add_distance = [&](auto target) {
    code.add_fixup(size == Size::byte ? Fixup::Kind::relative8 : Fixup::Kind::relative16, target);
    code.add({}, size);
  };
  match(
      operand, [&](const Immediate& number) { code.add(number, size); },
      [&](const Memory& memory) {
        code.add({memory.displacement, memory.symbol}, size);
      },
      [&](LabelId label) { add_distance(label); }, [&](SymbolId symbol) { add_distance(symbol); },
      [&](const FarAddress& address) {
        code.add({address.offset, address.symbol}, size);
        code.add({.value = address.segment, .symbol = address.symbol, .is_segment = true}, size);
      },
      [](const auto&) {});
}

}  // namespace

void Code::add_fixup(Fixup::Kind kind, std::variant<SymbolId, LabelId> target) {
  fixups.push_back({kind, static_cast<std::uint32_t>(bytes.size()), target});
}

void Code::add(const Immediate& number, Size size) {
  using enum Fixup::Kind;
  if (number.symbol != SymbolId::none)
    add_fixup(number.is_segment ? segment : size == Size::byte ? low_byte : offset, number.symbol);
  size == Size::byte ? add_byte(number.value) : add_word(number.value);
}

void encode(const Instruction& instruction, Code& code) {
  const Form* form = form_of(instruction);
  if (form == nullptr) throw std::logic_error("the 8086 has no such instruction");
  if (instruction.prefix != Prefix::none) code.add_byte(prefix_byte(instruction.prefix));
  const Memory* memory = memory_in(instruction);
  if (const std::optional<Segment> segment =
          memory != nullptr ? memory->segment : instruction.source_segment)
    code.add_byte(prefix_byte(*segment));

  const std::array operands{std::pair{form->first, &instruction.first},
                            std::pair{form->second, &instruction.second}};
  unsigned opcode = form->opcode;
  unsigned middle = form->extension.value_or(0);
  if (instruction.mnemonic == Mnemonic::jump_if) opcode += traits_of(instruction.condition).code;
  for (const auto& [slot, operand] : operands) {
    if (traits_of(slot).field == Field::opcode)
      opcode += number_of(*operand) << (slot == Slot::opcode_segment ? 3 : 0);
    if (traits_of(slot).field == Field::middle) middle = number_of(*operand);
  }
  code.add_byte(opcode);
  for (const auto& [slot, operand] : operands) {
    if (traits_of(slot).field == Field::mod_rm) add_mod_rm(middle, *operand, code);
    if (traits_of(slot).field == Field::after) add_after(slot, *operand, code);
  }
}

}  // namespace tacit::x86
