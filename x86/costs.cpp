#include "x86/costs.h"

#include <stdexcept>

#include "x86/forms.h"
#include "x86/timing.h"

namespace tacit::x86 {
namespace {

constexpr int typical_shift_count = 4;

[[noreturn, gnu::noinline]] void refuse_form(const Instruction& instruction) {
  throw std::logic_error("the 8086 has no such operands for " + std::string(name_of(instruction)));
}

inline const Form& sure_form_of(const Instruction& instruction) {
  const Form* form = form_of(instruction);
  if (form == nullptr) refuse_form(instruction);
  return *form;
}

bool has_table_entry(const Instruction& instruction) {
  return is<TableEntry>(instruction.first) || is<TableEntry>(instruction.second);
}

}  // namespace

[[gnu::flatten]] int clocks_of(const Instruction& instruction) {
  if (instruction.mnemonic == Mnemonic::label || instruction.mnemonic == Mnemonic::table_entry)
    return 0;
  // No choice of places changes the rest.
  if (instruction.prefix == Prefix::rep) return timing::start_repeating;
  const Form& form = sure_form_of(instruction);
  const int shifting = form.second == Slot::cl ? typical_shift_count * form.clocks.each : 0;
  if (!form.has_mod_rm) return form.clocks.plain;
  if (const Memory* memory = memory_in(instruction)) {
    return form.clocks.in_memory + shifting +
           timing::address(memory->registers,
                           memory->symbol != SymbolId::none || memory->displacement != 0);
  }
  if (has_table_entry(instruction)) return form.clocks.in_memory + timing::address({Reg::bx}, true);
  return form.clocks.plain + shifting;
}

[[gnu::flatten]] int bytes_of(const Instruction& instruction) {
  if (instruction.mnemonic == Mnemonic::label) return 0;
  if (instruction.mnemonic == Mnemonic::table_entry) return 2;
  const Form& form = sure_form_of(instruction);
  int bytes = form.least_bytes + (instruction.prefix != Prefix::none ? 1 : 0);
  if (!form.has_mod_rm) return bytes;
  if (form.is_unknown_to_masm && instruction.first != Operand(Register{Reg::ax})) ++bytes;
  if (const Memory* memory = memory_in(instruction)) return bytes + displacement_bytes(*memory);
  constexpr int address_and_masms_prefix = 3;
  return bytes + (has_table_entry(instruction) ? address_and_masms_prefix : 0);
}

}  // namespace tacit::x86
