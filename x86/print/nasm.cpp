#include "x86/print/nasm.h"

#include <fmt/core.h>

#include <algorithm>

namespace tacit::x86 {
namespace {

// Up to this many zero bytes take less room in the file than the code that would clear them.
constexpr std::uint64_t most_stored_zeroes = 16;

struct Sections {
  std::vector<SymbolId> stored;
  std::vector<SymbolId> cleared;
  std::vector<SymbolId> left_as_found;
  std::uint64_t cleared_bytes = 0;
};

Sections sort_into_sections(const Assembly& assembly) {
  Sections sections;
  for (const SymbolId id : assembly.data) {
    const Symbol& symbol = assembly.symbols[id];
    if (!symbol.initial.empty() || symbol.kind == SymbolKind::outside) {
      sections.stored.push_back(id);
    } else if (symbol.kind == SymbolKind::slot || symbol.kind == SymbolKind::overlaid) {
      sections.left_as_found.push_back(id);
    } else {
      sections.cleared.push_back(id);
      sections.cleared_bytes += symbol.bytes;
    }
  }
  if (sections.cleared_bytes <= most_stored_zeroes) {
    sections.stored.insert(sections.stored.end(), sections.cleared.begin(), sections.cleared.end());
    sections.cleared.clear();
  }
  return sections;
}

}  // namespace

std::string NasmSyntax::number_text(const Immediate& number) const {
  if (number.symbol == SymbolId::none) return std::to_string(number.value);
  std::string text = name(number.symbol);
  write_displacement(number.value, text);
  return text;
}

void NasmSyntax::write_memory(const Memory& memory, bool needs_size, std::string& out) const {
  if (needs_size) out += memory.size == Size::byte ? "byte " : "word ";
  out += '[';
  out += name(memory.symbol);
  if (memory.symbol != SymbolId::none && !memory.registers.empty()) out += '+';
  write_registers(memory.registers, out);
  write_displacement(memory.displacement, out);
  out += ']';
}

std::string NasmSyntax::table_text(const std::string& table, const std::string& index) const {
  return fmt::format("[{}+{}]", table, index);
}

std::string NasmSyntax::zeroes(Size element, std::uint32_t count) const {
  const std::string one = element == Size::byte ? "db 0" : "dw 0";
  return count == 1 ? one : fmt::format("times {} {}", count, one);
}

std::string NasmSyntax::line_mark(Line line) {
  return runner_label(fmt::format("{}{}.{}", line_label_prefix, index_of(line), marks_made_++));
}

std::string NasmSyntax::speculation_mark() {
  return runner_label(fmt::format("{}{}", speculative_label_prefix, marks_made_++));
}

std::string NasmSyntax::runner_label(std::string_view name) const {
  return labels_ == LineLabels::with ? fmt::format("{}:\n", name) : "";
}

std::string NasmSyntax::program(const Sources* source) {
  const Sections sections = sort_into_sections(assembly());
  const std::vector<SymbolId> cleared = aligned(sections.cleared);
  std::string lines;
  lines.reserve(expected_length());
  if (source != nullptr) write_comment(source->name() + ", compiled by Tacit", lines);
  lines += "cpu 8086\norg 100h\n\nsection .text\n";
  for (const Procedure& procedure : assembly().procedures) {
    write_heading(procedure, source, lines);
    lines += name(procedure.symbol) + ":\n";
    if (&procedure == &assembly().procedures.front() && !cleared.empty()) {
      lines += code_line("; DOS does not clear memory") +
               code_line("mov di, " + name(cleared.front())) +
               code_line(fmt::format("mov cx, {}", (sections.cleared_bytes + 1) / 2)) +
               code_line("xor ax, ax") + code_line("cld") + code_line("rep stosw");
    }
    write_code(procedure, source, lines);
    lines += '\n';
  }
  lines += runner_label(code_end_label) + "section .data align=2\n";
  for (const SymbolId id : aligned(sections.stored))
    lines += data_text(assembly().symbols[id], name(id) + ':');
  lines += "\nsection .bss align=2\n";
  for (const std::vector<SymbolId>& part : {cleared, aligned(sections.left_as_found)}) {
    std::uint64_t bytes = 0;
    for (const SymbolId id : part) {
      lines += fmt::format("{}: resb {}\n", name(id), assembly().symbols[id].bytes);
      bytes += assembly().symbols[id].bytes;
    }
    if (bytes % 2 != 0) lines += code_line("resb 1");
  }
  if (assembly().heap != SymbolId::none) lines += name(assembly().heap) + ":\n";
  lines.append(end_label).append(":\n");
  return lines;
}

}  // namespace tacit::x86
