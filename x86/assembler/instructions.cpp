// From a mnemonic and the values of its operands to an instruction of the 8086, or to a sequence
// for one that only later processors have.
#include <fmt/core.h>

#include <algorithm>

#include "support/text.h"
#include "x86/assembler/assembler.h"
#include "x86/forms.h"

namespace tacit::x86::masm {
namespace {

using M = Mnemonic;

const Quantity* place_in(const Value& value) {
  const Quantity* quantity = as<Quantity>(value);
  if (quantity == nullptr) return nullptr;
  // The name of a label, where it is not jumped to, is its offset.
  const bool is_label =
      quantity->type.is_code() && quantity->registers.empty() && !quantity->segment;
  const bool is_memory = quantity->kind == Quantity::Kind::place ||
                         (!quantity->registers.empty() && quantity->section);
  return is_memory && !is_label ? quantity : nullptr;
}

std::optional<Size> size_in(const Value& value) {
  if (const Register* reg = as<Register>(value)) return size_of(*reg);
  if (is<Segment>(value)) return Size::word;
  const Quantity* quantity = as<Quantity>(value);
  if (quantity == nullptr || quantity->type.kind != Type::Kind::data ||
      (place_in(value) == nullptr && !quantity->has_explicit_type))
    return std::nullopt;
  return quantity->type.bytes == 1   ? Size::byte
         : quantity->type.bytes == 2 ? Size::word
                                     : Size::dword;
}

std::string_view size_name(Size size) {
  return size == Size::byte ? "a byte" : size == Size::word ? "a word" : "wider than a word";
}

const Form& first_form_of(M mnemonic) {
  const std::span<const Form> forms = all_forms();
  return *std::find_if(forms.begin(), forms.end(),
                       [&](const Form& form) { return form.mnemonic == mnemonic; });
}

std::size_t operand_count_of(M mnemonic) {
  const Form& form = first_form_of(mnemonic);
  return (form.first != Slot::none ? 1 : 0) + (form.second != Slot::none ? 1 : 0);
}

[[noreturn]] void refuse_operands(const Instruction& instruction, const Operation& operation) {
  const std::string name = upper_case(operation.mnemonic.text);
  const Location first = operation.operands.front().where;
  const Location all = first.through(operation.operands.back().where);
  const bool is_move = instruction.mnemonic == M::mov;
  if (is<Memory>(instruction.first) && is<Memory>(instruction.second))
    throw Mistake{all, "only one operand can be in memory", "move the other into a register first"};
  if (is_move && is<Segment>(instruction.first))
    throw Mistake{all, "a segment register is loaded only from a word register or from memory",
                  "move the value into AX first"};
  if (instruction.mnemonic == M::port_in || instruction.mnemonic == M::port_out)
    throw Mistake{all,
                  fmt::format("{} takes AL or AX, and a port that is in DX or below 256", name)};
  if (traits_of(instruction.mnemonic).is_shift && !is<Immediate>(instruction.first) &&
      !is<Segment>(instruction.first))
    throw Mistake{operation.operands.back().where, "the count of a shift is a number or CL"};
  if (is<Immediate>(instruction.first))
    throw Mistake{first, fmt::format("{} cannot take a number here", name),
                  "move it into a register first"};
  if (instruction.mnemonic == M::push || instruction.mnemonic == M::pop)
    throw Mistake{first, "the stack holds only words"};
  if (is<Segment>(instruction.first) || is<Segment>(instruction.second))
    throw Mistake{all, "only MOV, PUSH and POP take a segment register"};
  throw Mistake{all, fmt::format("{} cannot take these operands", name)};
}

}  // namespace

void Assembler::emit(std::initializer_list<Instruction> instructions, Location where) {
  for (const Instruction& instruction : instructions) {
    Code code;
    encode(instruction, code);
    put(code, where, true);
    const M last = instruction.mnemonic;
    const bool leaves = last == M::jmp || last == M::jump_indirect || last == M::jump_far ||
                        last == M::ret || last == M::retf || last == M::iret;
    leaves ? void(pass_.open_ended.erase(here(where).section))
           : void(pass_.open_ended.insert(here(where).section));
  }
}

void Assembler::assemble(const Operation& operation) {
  const Location where = operation.mnemonic.where;
  const std::string name = lower_case(operation.mnemonic.text);
  if (pass_.structure) throw Mistake{where, "a structure can hold only data"};
  if (const std::optional<std::uint8_t> prefix = prefix_named(name))
    return put({std::string(1, char(*prefix))}, where, true);
  const MnemonicMeaning meaning = mnemonic_named(name).value();
  const M mnemonic = meaning.mnemonic;
  std::vector<Value> values;
  for (const Expression& operand : operation.operands) values.push_back(value_of(operand));
  const auto is_unknown = [](const Value& value) {
    return is<Quantity>(value) && !std::get<Quantity>(value).is_known;
  };
  if (std::any_of(values.begin(), values.end(), is_unknown))
    return emit({{M::nop}, {M::nop}}, where);  // for now

  const Form& form = first_form_of(mnemonic);
  if (meaning.variant == Variant::all_registers) return assemble_all_registers(operation, mnemonic);
  if (mnemonic == M::ret || mnemonic == M::retf) return assemble_return(operation, meaning);
  if (!values.empty() && (meaning.variant == Variant::sized_by_operand || mnemonic == M::xlat))
    return assemble_string(operation, meaning, values);
  if (values.empty() && (mnemonic == M::aam || mnemonic == M::aad))
    return emit({{mnemonic, Immediate{10}}}, where);
  if (values.size() == 1 && traits_of(mnemonic).is_shift)
    values.emplace_back(Quantity{.number = 1});
  const std::size_t count =
      meaning.variant == Variant::sized_by_operand ? 1 : operand_count_of(mnemonic);
  if (values.size() != count) {
    throw Mistake{where,
                  fmt::format("{} takes {}", upper_case(name),
                              count == 0   ? "no operand"
                              : count == 1 ? "one operand"
                                           : "two operands"),
                  mnemonic == M::imul || mnemonic == M::mul ? "the 8086 multiplies AL or AX by it"
                  : mnemonic == M::div || mnemonic == M::idiv
                      ? "the 8086 divides AX, or DX and AX, by it"
                      : ""};
  }
  if (form.first == Slot::rel8 || form.first == Slot::rel16)
    return assemble_jump(operation, meaning, values.front());
  assemble_plain(operation, mnemonic, std::move(values));
}

Size Assembler::size_of_operands(const Operation& operation, M mnemonic,
                                 const std::vector<Value>& values) {
  const Location all = operation.operands.front().where.through(operation.operands.back().where);
  if (mnemonic == M::lea || mnemonic == M::lds || mnemonic == M::les)
    return mnemonic == M::lea ? Size::word : Size::dword;
  if (mnemonic == M::int_ || mnemonic == M::aam || mnemonic == M::aad || mnemonic == M::port_in ||
      mnemonic == M::port_out)
    return Size::byte;
  const bool is_on_stack = mnemonic == M::push || mnemonic == M::pop;
  const std::optional<Size> first = size_in(values.front());
  const std::optional<Size> second = is_on_stack ? Size::word
                                     : values.size() > 1 && !traits_of(mnemonic).is_shift
                                         ? size_in(values[1])
                                         : std::nullopt;
  const bool are_both_in_memory =
      values.size() > 1 && place_in(values[0]) != nullptr && place_in(values[1]) != nullptr;
  if (are_both_in_memory) return Size::word;  // which is refused for that
  if (first && second && first != second) {
    const bool has_memory =
        place_in(values.front()) != nullptr || place_in(values.back()) != nullptr;
    const Size taken = place_in(values.front()) != nullptr ? *second : *first;
    const std::string problem = is_on_stack
                                    ? "the stack holds only words"
                                    : fmt::format("the first operand is {} and the second {}",
                                                  size_name(*first), size_name(*second));
    if (!has_memory && is<Register>(values.back())) throw Mistake{all, problem};
    if (taken == Size::dword) throw Mistake{all, problem};
    warn(Liberty::wrong_size, all, fmt::format("{}; {} is taken", problem, size_name(taken)),
         "BYTE PTR or WORD PTR says which is meant");
    return taken;
  }
  if (first.value_or(second.value_or(Size::word)) == Size::dword) {
    warn(Liberty::wrong_size, all,
         "the 8086 works on bytes and words, so the first word of this is taken",
         "WORD PTR says that this is meant");
    return Size::word;
  }
  if (first || second) return first ? *first : *second;
  if (place_in(values.front()) == nullptr) return Size::word;
  const Quantity source =
      values.size() > 1 && !traits_of(mnemonic).is_shift ? quantity_of(values[1], all) : Quantity{};
  const Size guess = source.section || source.number > UINT8_MAX || source.number < INT8_MIN
                         ? Size::word
                         : Size::byte;
  warn(Liberty::no_size, all,
       fmt::format("nothing gives the size of this, so it is taken as {}", size_name(guess)),
       "BYTE PTR or WORD PTR gives it");
  return guess;
}

Operand Assembler::operand_of(const Value& value, Size size, Location where) {
  if (const Register* reg = as<Register>(value)) return *reg;
  if (const Segment* segment = as<Segment>(value)) return *segment;
  const Quantity* place = place_in(value);
  if (place == nullptr) return immediate_of(quantity_of(value, where), size, where);
  if (place->far_segment) throw Mistake{where, "memory is reached only through a segment register"};
  if ((!place->section || place->is_number_in_brackets) && place->registers.empty() &&
      !place->segment)
    warn(Liberty::bare_address, where,
         "this is taken as memory, as in emu8086; MASM would take the number itself",
         "to both, DS:[n] is memory");
  Quantity offset = *place;
  offset.registers = {};
  const Immediate displacement = immediate_of(offset, Size::word, where);
  return Memory{.size = size,
                .registers = place->registers,
                .symbol = displacement.symbol,
                .displacement = displacement.value,
                .segment = segment_for(*place, where)};
}

void Assembler::assemble_plain(const Operation& operation, M mnemonic, std::vector<Value> values) {
  const Location where = operation.mnemonic.where;
  if (values.empty()) return emit({{mnemonic}}, where);
  if (mnemonic == M::lea && is<Register>(values.back())) {
    warn(Liberty::loaded_register, operation.operands.back().where,
         "LEA takes an address in brackets, so this is taken as MOV");
    mnemonic = M::mov;
  }
  if (Quantity* address = as<Quantity>(values.back()); address != nullptr && mnemonic == M::lea) {
    address->kind = Quantity::Kind::place;
    address->type = {};
    address->segment = usual_segment(address->registers);  // which no offset depends on
  }
  const Size size = size_of_operands(operation, mnemonic, values);
  Instruction instruction{mnemonic,
                          operand_of(values.front(), size, operation.operands.front().where)};
  if (values.size() > 1)
    instruction.second = operand_of(values.back(), size, operation.operands.back().where);
  if ((mnemonic == M::mov || mnemonic == M::pop) && instruction.first == Operand(Segment::cs))
    throw Mistake{operation.operands.front().where,
                  "only a far jump, call or return can change CS"};
  if (mnemonic == M::int_ && is_number(instruction.first, 3)) instruction = {M::int3};
  if (form_of(instruction) != nullptr) return emit({instruction}, where);
  if (!assemble_as_sequence(instruction, operation)) refuse_operands(instruction, operation);
}

// Says whether it is one that emu8086 has a sequence for. These change no other register, and no
// flag.
bool Assembler::assemble_as_sequence(const Instruction& instruction, const Operation& operation) {
  const Location where = operation.mnemonic.where;
  if (instruction.mnemonic == M::push && is<Immediate>(instruction.first)) {
    warn(Liberty::pushed_number, where,
         "the 8086 cannot push a number, so this becomes five instructions");
    constexpr Register bp{Reg::bp};
    emit({{M::push, bp},
          {M::push, bp},
          {M::mov, bp, Register{Reg::sp}},
          {M::mov, Memory{Size::word, {Reg::bp}, SymbolId::none, 2}, instruction.first},
          {M::pop, bp}},
         where);
    return true;
  }
  constexpr int longest_shift = 32;
  const Immediate* count = as<Immediate>(instruction.second);
  const Instruction by_one{instruction.mnemonic, instruction.first, Immediate{1}};
  if (!traits_of(instruction.mnemonic).is_shift || count == nullptr || form_of(by_one) == nullptr)
    return false;
  if (count->value < 0 || count->value > longest_shift || count->symbol != SymbolId::none)
    throw Mistake{operation.operands.back().where, "the count of a shift is at most 32",
                  "CL can hold a larger one"};
  warn(Liberty::shift_count, where,
       "the 8086 shifts only by 1 or by CL, so this becomes a shift for each bit");
  for (int i = 0; i < count->value; ++i) emit({by_one}, where);
  return true;
}

// The operands give only the size, and the segment of the source.
void Assembler::assemble_string(const Operation& operation, MnemonicMeaning meaning,
                                const std::vector<Value>& values) {
  const M on_bytes = meaning.mnemonic;
  const Location where = operation.mnemonic.where;
  std::optional<Size> size = size_in(values.front());
  if (!size) size = size_in(values.back());
  if (!size && on_bytes != M::xlat)
    throw Mistake{where, "nothing gives the size of this",
                  "add B or W to the mnemonic, and leave out the operands"};
  const bool is_on_words = on_bytes != M::xlat && size != Size::byte;
  Instruction instruction{is_on_words ? form_with(first_form_of(on_bytes).opcode + 1, 0)->mnemonic
                                      : on_bytes};
  const Quantity* target = on_bytes == M::lodsb || on_bytes == M::xlat
                               ? nullptr
                               : place_in(on_bytes == M::cmpsb ? values.back() : values.front());
  if (target != nullptr && target->segment.value_or(Segment::es) != Segment::es)
    throw Mistake{where, "the string at DI is always in ES"};
  const Quantity* source = place_in(on_bytes == M::movsb ? values.back() : values.front());
  if (source != nullptr && on_bytes != M::stosb && on_bytes != M::scasb)
    instruction.source_segment = segment_for(*source, where);
  emit({instruction}, where);
}

void Assembler::assemble_return(const Operation& operation, MnemonicMeaning meaning) {
  const Location where = operation.mnemonic.where;
  if (operation.operands.size() > 1)
    throw Mistake{where, "a return takes at most a number of bytes"};
  Instruction instruction{meaning.mnemonic};
  if (!pass_.procedures.empty() && meaning.mnemonic == M::ret &&
      meaning.variant == Variant::plain) {
    const Procedure& procedure = pass_.procedures.back();
    if (procedure.is_far) instruction.mnemonic = M::retf;
    for (auto reg = procedure.saved.rbegin(); reg != procedure.saved.rend(); ++reg)
      emit({{M::pop, *reg}}, where);
  }
  const std::int64_t bytes = operation.operands.empty() ? 0 : constant(operation.operands.front());
  if (bytes != 0)
    instruction.first =
        immediate_of({.number = bytes}, Size::word, operation.operands.front().where);
  emit({instruction}, where);
}

// What was pushed for SP is popped into BX, just before BX's own value.
void Assembler::assemble_all_registers(const Operation& operation, M mnemonic) {
  const Location where = operation.mnemonic.where;
  if (!operation.operands.empty())
    throw Mistake{where, fmt::format("{} takes no operand", upper_case(operation.mnemonic.text))};
  warn(Liberty::all_registers, where,
       "the 8086 has no PUSHA or POPA, so each becomes eight instructions");
  for (std::size_t i = 0; i < register_count; ++i) {
    const auto reg = static_cast<Reg>(mnemonic == M::push ? i : register_count - 1 - i);
    emit({{mnemonic, Register{mnemonic == M::pop && reg == Reg::sp ? Reg::bx : reg}}}, where);
  }
}

}  // namespace tacit::x86::masm
