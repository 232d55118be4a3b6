#include "x86/print/masm.h"

#include <fmt/core.h>

namespace tacit::x86 {
namespace {

// What MASM takes the symbol's type to be: that of its first definition.
Size declared_size(const Symbol& symbol) {
  if (!symbol.initial.empty()) return symbol.initial.front().size;
  return symbol.bytes % 2 == 0 ? symbol.element : Size::byte;
}

}  // namespace

std::string MasmSyntax::number_text(const Immediate& number) const {
  if (number.symbol == SymbolId::none) return std::to_string(number.value);
  std::string text = "OFFSET " + name(number.symbol);
  write_displacement(number.value, text);
  return text;
}

void MasmSyntax::write_memory(const Memory& memory, bool needs_size, std::string& out) const {
  const bool is_size_known = memory.symbol == SymbolId::none
                                 ? !needs_size
                                 : declared_size(assembly().symbols[memory.symbol]) == memory.size;
  if (!is_size_known) out += memory.size == Size::byte ? "BYTE PTR " : "WORD PTR ";
  if (memory.symbol != SymbolId::none) out += name(memory.symbol);
  if (!memory.registers.empty()) out += '[';
  write_registers(memory.registers, out);
  write_displacement(memory.displacement, out);
  if (!memory.registers.empty()) out += ']';
}

std::string MasmSyntax::table_text(const std::string& table, const std::string& index) const {
  return fmt::format("WORD PTR CS:{}[{}]", table, index);
}

std::string MasmSyntax::zeroes(Size element, std::uint32_t count) const {
  const std::string directive = element == Size::byte ? "DB " : "DW ";
  return directive + (count == 1 ? "0" : fmt::format("{} DUP(0)", count));
}

std::string MasmSyntax::program(const Sources* source) {
  std::string lines;
  lines.reserve(expected_length());
  if (source != nullptr) write_comment(source->name() + ", compiled by Tacit", lines);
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
    write_heading(procedure, source, lines);
    lines += name(procedure.symbol) + " PROC\n";
    if (&procedure == &assembly().procedures.front()) {
      lines += code_line("MOV AX, @DATA") + code_line("MOV DS, AX") + code_line("MOV ES, AX") +
               code_line("MOV SS, AX      ; so that one pointer can reach data and stack alike") +
               code_line("MOV SP, 0FFFEh  ; the stack has all the rest of the segment");
    }
    write_code(procedure, source, lines);
    lines += name(procedure.symbol) + " ENDP\n\n";
  }
  lines += "END " + name(assembly().procedures.front().symbol) + '\n';
  return lines;
}

}  // namespace tacit::x86
