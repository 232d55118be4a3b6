// The figures are from Intel's "8086 Family User's Manual" (1979), tables 2-21 and 4-12. A
// multiplication or a division takes the middle of its range.
#include "x86/forms.h"

#include "x86/timing.h"

namespace tacit::x86 {
namespace {

class FormTable {
 public:
  constexpr FormTable() {
    add_moves();
    add_arithmetic();
    add_shifts();
    add_one_operand();
    add_jumps();
    add_plain();
  }

  constexpr std::span<const Form> forms() const { return std::span(forms_).first(count_); }

 private:
  using enum Slot;
  using M = Mnemonic;

  // Where several forms fit an instruction, the first is taken.
  constexpr Form& add(M mnemonic, Slot first, Slot second, int opcode, Clocks clocks,
                      std::optional<std::uint8_t> extension = std::nullopt) {
    Form& form =
        forms_[count_++] = {mnemonic, first, second, std::uint8_t(opcode), clocks, extension};
    form.has_mod_rm =
        traits_of(first).field == Field::mod_rm || traits_of(second).field == Field::mod_rm;
    form.least_bytes = (form.has_mod_rm ? 2 : 1) + traits_of(first).bytes + traits_of(second).bytes;
    return form;
  }

  static constexpr Slot widened(Slot slot) {
    switch (slot) {
      case al: return ax;
      case reg8: return reg16;
      case rm8: return rm16;
      case imm8: return imm16;
      case direct8: return direct16;
      default: return slot;
    }
  }

  // The form for words has the next opcode.
  constexpr void add_both(M mnemonic, Slot first, Slot second, int opcode, Clocks clocks,
                          std::optional<std::uint8_t> extension = std::nullopt) {
    add(mnemonic, first, second, opcode, clocks, extension);
    add(mnemonic, widened(first), widened(second), opcode + 1, clocks, extension);
  }

  constexpr void add_moves() {
    add_both(M::mov, al, direct8, 0xA0, {10});
    add_both(M::mov, direct8, al, 0xA2, {10});
    add_both(M::mov, rm8, reg8, 0x88, {2, 9});
    add_both(M::mov, reg8, rm8, 0x8A, {2, 8});
    add(M::mov, opcode_reg8, imm8, 0xB0, {4});
    add(M::mov, opcode_reg16, imm16, 0xB8, {4});
    add_both(M::mov, rm8, imm8, 0xC6, {4, 10}, 0);
    add(M::mov, rm16, segment, 0x8C, {2, 9});
    add(M::mov, segment, rm16, 0x8E, {2, 8});
    add(M::nop, none, none, 0x90, {3});
    add(M::xchg, ax, opcode_reg16, 0x90, {3});
    add(M::xchg, opcode_reg16, ax, 0x90, {3});
    add_both(M::xchg, reg8, rm8, 0x86, {4, 17});
    add_both(M::xchg, rm8, reg8, 0x86, {4, 17});
    add(M::lea, reg16, memory, 0x8D, {2, 2});
    add(M::les, reg16, memory32, 0xC4, {16, 16});
    add(M::lds, reg16, memory32, 0xC5, {16, 16});
    add(M::push, opcode_reg16, none, 0x50, {11});
    add(M::push, opcode_segment, none, 0x06, {10});
    add(M::push, rm16, none, 0xFF, {11, 16}, 6);
    add(M::pop, opcode_reg16, none, 0x58, {8});
    add(M::pop, opcode_segment, none, 0x07, {8});
    add(M::pop, rm16, none, 0x8F, {8, 17}, 0);
    add(M::port_in, al, imm8, 0xE4, {10});
    add(M::port_in, ax, imm8, 0xE5, {10});
    add(M::port_out, imm8, al, 0xE6, {10});
    add(M::port_out, imm8, ax, 0xE7, {10});
    add_both(M::port_in, al, dx, 0xEC, {8});
    add_both(M::port_out, dx, al, 0xEE, {8});
  }

  constexpr void add_arithmetic() {
    std::uint8_t code = 0;
    for (const M mnemonic : {M::add, M::or_, M::adc, M::sbb, M::and_, M::sub, M::xor_, M::cmp}) {
      const bool only_reads = mnemonic == M::cmp;
      const Clocks with_number = only_reads ? Clocks{4, 10} : Clocks{4, 17};
      add_both(mnemonic, rm8, reg8, 8 * code, only_reads ? Clocks{3, 9} : Clocks{3, 16});
      add_both(mnemonic, reg8, rm8, 8 * code + 2, {3, 9});
      add(mnemonic, rm16, signed_imm8, 0x83, with_number, code).is_unknown_to_masm =
          mnemonic == M::or_ || mnemonic == M::and_ || mnemonic == M::xor_;
      add_both(mnemonic, al, imm8, 8 * code + 4, {4});
      add_both(mnemonic, rm8, imm8, 0x80, with_number, code);
      add(mnemonic, rm8, imm8, 0x82, with_number, code);
      ++code;
    }
    add_both(M::test, rm8, reg8, 0x84, {3, 9});
    add_both(M::test, reg8, rm8, 0x84, {3, 9});
    add_both(M::test, al, imm8, 0xA8, {4});
    add_both(M::test, rm8, imm8, 0xF6, {5, 11}, 0);
  }

  constexpr void add_shifts() {
    using Shift = std::pair<M, std::uint8_t>;
    for (const auto& [mnemonic, code] :
         {Shift{M::rol, 0}, Shift{M::ror, 1}, Shift{M::rcl, 2}, Shift{M::rcr, 3}, Shift{M::shl, 4},
          Shift{M::shr, 5}, Shift{M::sar, 7}}) {
      add_both(mnemonic, rm8, one, 0xD0, {2, 15}, code);
      add_both(mnemonic, rm8, cl, 0xD2, {8, 20, 4}, code);
    }
  }

  constexpr void add_one_operand() {
    add(M::inc, opcode_reg16, none, 0x40, {2});
    add(M::dec, opcode_reg16, none, 0x48, {2});
    add_both(M::inc, rm8, none, 0xFE, {3, 15}, 0);
    add_both(M::dec, rm8, none, 0xFE, {3, 15}, 1);
    add_both(M::not_, rm8, none, 0xF6, {3, 16}, 2);
    add_both(M::neg, rm8, none, 0xF6, {3, 16}, 3);
    add(M::mul, rm8, none, 0xF6, {74, 80}, 4);
    add(M::mul, rm16, none, 0xF7, {126, 132}, 4);
    add(M::imul, rm8, none, 0xF6, {89, 95}, 5);
    add(M::imul, rm16, none, 0xF7, {141, 147}, 5);
    add(M::div, rm8, none, 0xF6, {85, 91}, 6);
    add(M::div, rm16, none, 0xF7, {153, 159}, 6);
    add(M::idiv, rm8, none, 0xF6, {107, 113}, 7);
    add(M::idiv, rm16, none, 0xF7, {175, 181}, 7);
    add(M::aam, imm8, none, 0xD4, {83});
    add(M::aad, imm8, none, 0xD5, {60});
  }

  constexpr void add_jumps() {
    add(M::jump_if, rel8, none, 0x70,
        {timing::branch_not_taken, 0, timing::branch_taken - timing::branch_not_taken});
    add(M::loopne, rel8, none, 0xE0, {5, 0, 14});
    add(M::loope, rel8, none, 0xE1, {6, 0, 12});
    add(M::loop, rel8, none, 0xE2, {5, 0, 12});
    add(M::jcxz, rel8, none, 0xE3, {6, 0, 12});
    add(M::jmp, rel16, none, 0xE9, {timing::jump});
    add(M::jmp, rel8, none, 0xEB, {timing::jump});
    add(M::jump_indirect, rm16, none, 0xFF, {11, 18}, 4);
    add(M::jump_far, far_address, none, 0xEA, {timing::jump});
    add(M::jump_far, memory32, none, 0xFF, {24, 24}, 5);
    add(M::call, rel16, none, 0xE8, {19});
    add(M::call, rm16, none, 0xFF, {16, 21}, 2);
    add(M::call_far, far_address, none, 0x9A, {28});
    add(M::call_far, memory32, none, 0xFF, {37, 37}, 3);
    add(M::ret, imm16, none, 0xC2, {12});
    add(M::retf, imm16, none, 0xCA, {17});
    add(M::int_, imm8, none, 0xCD, {51});
  }

  constexpr void add_plain() {
    struct Row {
      M mnemonic;
      int opcode;
      Clocks clocks;
    };
    // clang-format off
    for (const auto& [mnemonic, opcode, clocks] : std::to_array<Row>({
        {M::daa, 0x27, {4}},    {M::das, 0x2F, {4}},   {M::aaa, 0x37, {4}},   {M::aas, 0x3F, {4}},
        {M::cbw, 0x98, {2}},    {M::cwd, 0x99, {5}},   {M::wait, 0x9B, {3}},  {M::hlt, 0xF4, {2}},
        {M::pushf, 0x9C, {10}}, {M::popf, 0x9D, {8}},  {M::sahf, 0x9E, {4}},  {M::lahf, 0x9F, {4}},
        {M::ret, 0xC3, {8}},    {M::retf, 0xCB, {18}}, {M::iret, 0xCF, {24}}, {M::xlat, 0xD7, {11}},
        {M::int3, 0xCC, {52}},  {M::into, 0xCE, {4, 0, 49}},
        {M::cmc, 0xF5, {2}},    {M::clc, 0xF8, {2}},   {M::stc, 0xF9, {2}},   {M::cli, 0xFA, {2}},
        {M::sti, 0xFB, {2}},    {M::cld, 0xFC, {2}},   {M::std_, 0xFD, {2}},
        {M::movsb, 0xA4, {18, 0, 17}}, {M::movsw, 0xA5, {18, 0, 17}},
        {M::cmpsb, 0xA6, {22, 0, 22}}, {M::cmpsw, 0xA7, {22, 0, 22}},
        {M::stosb, 0xAA, {11, 0, 10}}, {M::stosw, 0xAB, {11, 0, 10}},
        {M::lodsb, 0xAC, {12, 0, 13}}, {M::lodsw, 0xAD, {12, 0, 13}},
        {M::scasb, 0xAE, {15, 0, 15}}, {M::scasw, 0xAF, {15, 0, 15}}}))
      add(mnemonic, none, none, opcode, clocks);
    // clang-format on
  }

  std::array<Form, 255> forms_{};
  std::size_t count_ = 0;
};

constexpr FormTable form_table;

// Operands of one class fit the same slots.
enum class OperandClass : std::uint8_t {
  none,
  al,
  ax,
  cl,
  dx,
  reg8,
  reg16,
  segment,
  memory8,
  memory16,
  memory32,
  direct8,
  direct16,
  one,
  small_number,
  number,
  short_target,
  target,
  far_address,
  count
};

constexpr bool fits(OperandClass operand, Slot slot) {
  using enum OperandClass;
  const auto is_any = [&](auto... classes) { return ((operand == classes) || ...); };
  switch (slot) {
    case Slot::none: return is_any(none);
    case Slot::al: return is_any(al);
    case Slot::ax: return is_any(ax);
    case Slot::cl: return is_any(cl);
    case Slot::dx: return is_any(dx);
    case Slot::one: return is_any(one);
    case Slot::opcode_reg8:
    case Slot::reg8: return is_any(al, cl, reg8);
    case Slot::opcode_reg16:
    case Slot::reg16: return is_any(ax, dx, reg16);
    case Slot::opcode_segment:
    case Slot::segment: return is_any(segment);
    case Slot::rm8: return is_any(al, cl, reg8, memory8, direct8);
    case Slot::rm16: return is_any(ax, dx, reg16, memory16, direct16);
    case Slot::memory: return is_any(memory8, memory16, memory32, direct8, direct16);
    case Slot::memory32: return is_any(memory32);
    case Slot::imm8:
    case Slot::imm16: return is_any(one, small_number, number);
    case Slot::signed_imm8: return is_any(one, small_number);
    case Slot::direct8: return is_any(direct8);
    case Slot::direct16: return is_any(direct16);
    case Slot::rel8: return is_any(short_target, target);
    case Slot::rel16: return is_any(target);
    case Slot::far_address: return is_any(far_address);
  }
  return false;
}

constexpr auto register_classes = [] {
  using enum OperandClass;
  using Row = std::array<OperandClass, register_count>;
  return std::array{Row{ax, reg16, dx, reg16, reg16, reg16, reg16, reg16}, Row{al, cl, reg8, reg8},
                    Row{reg8, reg8, reg8, reg8}};
}();

// The allocator prices every instruction many times over, so the usual operands are tried first.
[[gnu::always_inline]] inline OperandClass class_of(const Operand& operand) {
  using enum OperandClass;
  if (const Register* reg = as<Register>(operand))
    return register_classes[index_of(reg->part)][index_of(reg->reg)];
  if (const Memory* place = as<Memory>(operand)) {
    if (place->size == Size::dword) return memory32;
    if (place->registers.empty()) return place->size == Size::byte ? direct8 : direct16;
    return place->size == Size::byte ? memory8 : memory16;
  }
  if (const Immediate* known = as<Immediate>(operand)) {
    if (known->symbol != SymbolId::none || !fits_in_signed_byte(known->value)) return number;
    return known->value == 1 ? one : small_number;
  }
  if (is<std::monostate>(operand)) return none;
  return is<TableEntry>(operand)   ? memory16
         : is<Segment>(operand)    ? segment
         : is<FarAddress>(operand) ? far_address
                                   : target;
}

// The two indexes hold a place in the table plus one, or 0.
using FormNumber = std::uint8_t;
constexpr std::size_t class_count = index_of(OperandClass::count);

constexpr auto forms_by_operands = [] {
  std::array<std::array<std::array<FormNumber, class_count>, class_count>, mnemonic_count> index{};
  FormNumber number = 0;
  for (const Form& form : form_table.forms()) {
    ++number;
    for (std::size_t first = 0; first < class_count; ++first) {
      if (!fits(OperandClass(first), form.first)) continue;
      for (std::size_t second = 0; second < class_count; ++second) {
        FormNumber& entry = index[index_of(form.mnemonic)][first][second];
        if (entry == 0 && fits(OperandClass(second), form.second)) entry = number;
      }
    }
  }
  return index;
}();

constexpr auto forms_by_opcode = [] {
  constexpr int pop_cs = 0x0F;
  std::array<std::array<FormNumber, 8>, 256> index{};
  FormNumber number = 0;
  for (const Form& form : form_table.forms()) {
    ++number;
    const auto has = [&](Slot slot) { return form.first == slot || form.second == slot; };
    const int step = has(Slot::opcode_segment) ? 8 : 1;
    const std::size_t opcodes = form.mnemonic == Mnemonic::jump_if ? condition_count
                                : has(Slot::opcode_segment)        ? segment_count
                                : has(Slot::opcode_reg8) || has(Slot::opcode_reg16) ? register_count
                                                                                    : 1;
    for (std::size_t i = 0; i < opcodes; ++i) {
      for (unsigned middle = 0; middle < (has(Slot::segment) ? segment_count : 8); ++middle) {
        FormNumber& entry = index[form.opcode + step * i][middle];
        if (entry == 0 && form.extension.value_or(middle) == middle) entry = number;
      }
    }
  }
  index[pop_cs] = {};
  return index;
}();

const Form* numbered(FormNumber number) {
  return number != 0 ? &form_table.forms()[number - 1] : nullptr;
}

}  // namespace

std::span<const Form> all_forms() { return form_table.forms(); }

const Form* form_of(const Instruction& instruction) {
  const OperandClass first =
      instruction.is_short ? OperandClass::short_target : class_of(instruction.first);
  return numbered(forms_by_operands[index_of(instruction.mnemonic)][index_of(first)]
                                   [index_of(class_of(instruction.second))]);
}

const Form* form_with(std::uint8_t opcode, unsigned middle) {
  return numbered(forms_by_opcode[opcode][middle]);
}

}  // namespace tacit::x86
