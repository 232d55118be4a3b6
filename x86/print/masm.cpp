#include "x86/print/masm.h"

#include <fmt/core.h>

#include "x86/data_layout.h"

namespace tacit::x86 {
namespace {

// What MASM takes the symbol's type to be: that of its first definition.
Size declared_size(const Symbol& symbol) {
  if (!symbol.initial.empty()) return symbol.initial.front().size;
  return symbol.bytes % 2 == 0 ? symbol.element : Size::byte;
}

}  // namespace

void MasmSyntax::write_address(const Immediate& address, LineBuffer& out) const {
  out += "OFFSET ";
  out += name(address.symbol);
  write_displacement(address.value, out);
}

void MasmSyntax::write_memory(const Memory& memory, bool needs_size, LineBuffer& out) const {
  const bool is_size_known = memory.symbol == SymbolId::none
                                 ? !needs_size
                                 : declared_size(assembly().symbols[memory.symbol]) == memory.size;
  if (!is_size_known)
    out += memory.size == Size::byte   ? "BYTE PTR "
           : memory.size == Size::word ? "WORD PTR "
                                       : "DWORD PTR ";
  // Without a segment, MASM would take a number in brackets for the number.
  const bool is_bare_address = memory.symbol == SymbolId::none && memory.registers.empty();
  if (memory.segment || is_bare_address) {
    write_word(name_of(memory.segment.value_or(Segment::ds)), out);
    out += ':';
  }
  if (is_bare_address) {
    out += '[';
    write_hexadecimal(memory.displacement, out);
    return out += ']';
  }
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
  for (const SymbolId id : aligned(assembly().data, assembly().symbols)) {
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
    write_code(procedure.code, source, lines);
    lines += name(procedure.symbol) + " ENDP\n\n";
  }
  lines += "END " + name(assembly().procedures.front().symbol) + '\n';
  return lines;
}

}  // namespace tacit::x86
