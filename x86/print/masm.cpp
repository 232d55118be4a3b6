#include "x86/print/masm.h"

#include <fmt/core.h>

#include "support/text.h"

namespace tacit::x86 {
namespace {

// What MASM takes the symbol's type to be: that of its first definition.
Size declared_size(const Symbol& symbol) {
  if (!symbol.initial.empty()) return symbol.initial.front().size;
  return symbol.bytes % 2 == 0 ? symbol.element : Size::byte;
}

}  // namespace

std::string MasmSyntax::word(std::string_view lower_case) const { return upper_case(lower_case); }

std::string MasmSyntax::number_text(const Immediate& number) const {
  if (number.symbol == SymbolId::none) return std::to_string(number.value);
  return "OFFSET " + name(number.symbol) + displacement_text(number.value);
}

std::string MasmSyntax::memory_text(const Memory& memory, bool needs_size) const {
  const bool is_size_known = memory.symbol == SymbolId::none
                                 ? !needs_size
                                 : declared_size(assembly().symbols[memory.symbol]) == memory.size;
  std::string text = is_size_known ? "" : memory.size == Size::byte ? "BYTE PTR " : "WORD PTR ";
  text += name(memory.symbol);
  if (!memory.registers.empty()) (text += '[') += registers_text(memory.registers);
  text += displacement_text(memory.displacement);
  if (!memory.registers.empty()) text += ']';
  return text;
}

std::string MasmSyntax::table_text(const std::string& table, const std::string& index) const {
  return fmt::format("WORD PTR CS:{}[{}]", table, index);
}

std::string MasmSyntax::zeroes(Size element, std::uint32_t count) const {
  const std::string directive = element == Size::byte ? "DB " : "DW ";
  return directive + (count == 1 ? "0" : fmt::format("{} DUP(0)", count));
}

std::string MasmSyntax::program(const Sources* source) {
  std::string lines = source != nullptr ? comment(source->name() + ", compiled by Tacit") : "";
  lines += ".MODEL SMALL\n.STACK 100h\n\n.DATA\n";
  if (!assembly().data.empty() || assembly().heap != SymbolId::none)
    lines += code_line("DW 0  ; so that nothing is at NULL");
  for (const SymbolId id : aligned(assembly().data)) {
    const Symbol& symbol = assembly().symbols[id];
    lines += symbol.bytes > 0 ? data_text(symbol, name(id))
                              : fmt::format("{} LABEL {}\n", name(id),
                                            symbol.element == Size::byte ? "BYTE" : "WORD");
  }
  if (assembly().heap != SymbolId::none) lines += "EVEN\n" + name(assembly().heap) + " DW 0\n";
  lines += "\n.CODE\n";
  for (const Procedure& procedure : assembly().procedures) {
    lines += procedure_comments(procedure, source) + name(procedure.symbol) + " PROC\n";
    if (&procedure == &assembly().procedures.front()) {
      lines += code_line("MOV AX, @DATA") + code_line("MOV DS, AX") + code_line("MOV ES, AX") +
               code_line("MOV SS, AX      ; so that one pointer can reach data and stack alike") +
               code_line("MOV SP, 0FFFEh  ; the stack has all the rest of the segment");
    }
    lines += code_text(procedure, source);
    lines += name(procedure.symbol) + " ENDP\n\n";
  }
  lines += "END " + name(assembly().procedures.front().symbol) + '\n';
  return lines;
}

}  // namespace tacit::x86
