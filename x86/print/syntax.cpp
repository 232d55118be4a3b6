#include "x86/print/syntax.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/encoding.h"
#include "support/text.h"
#include "x86/print/masm.h"
#include "x86/print/nasm.h"
#include "x86/print/reserved_words.h"

namespace tacit::x86 {
namespace {

constexpr std::size_t name_limit = 31;
constexpr std::size_t data_line_width = 72;
constexpr std::string_view code_indent = "    ";

bool is_plain_character(const DataItem& item) {
  return item.size == Size::byte && item.value.value >= ' ' && item.value.value <= '~' &&
         item.value.value != '\'';
}

// Bytes are shown as text when most of them are letters.
bool is_text(const std::vector<DataItem>& items) {
  return 4 * std::size_t(std::count_if(items.begin(), items.end(), is_plain_character)) >=
         3 * items.size();
}

}  // namespace

Syntax::Syntax(const Assembly& assembly, Case words)
    : assembly_(assembly),
      case_(words),
      symbol_names_(assembly.symbols.size()),
      label_names_(assembly.label_count) {
  std::vector<SymbolId> named = assembly.data;
  if (assembly.heap != SymbolId::none) named.push_back(assembly.heap);
  for (const Procedure& procedure : assembly.procedures) named.push_back(procedure.symbol);
  std::stable_sort(named.begin(), named.end(), [&](SymbolId a, SymbolId b) {
    return assembly.symbols[a].kind < assembly.symbols[b].kind;
  });
  for (const SymbolId id : named) symbol_names_[id] = claim_name(assembly.symbols[id].name);
  unsigned number = 0;
  for (const Procedure& procedure : assembly.procedures) {
    for (const Instruction& instruction : procedure.code) {
      if (instruction.mnemonic != Mnemonic::label) continue;
      while (taken_.contains('l' + std::to_string(++number))) {
      }
      label_names_[std::get<LabelId>(instruction.first)] = 'L' + std::to_string(number);
    }
  }
}

std::string Syntax::claim_name(std::string wish) {
  std::replace_if(
      wish.begin(), wish.end(), [](char c) { return c == '.' || c == '$'; }, '_');
  std::string name = wish.substr(0, name_limit);
  unsigned& tried = next_suffix_[lower_case(name)];
  while (is_reserved(lower_case(name)) || !taken_.insert(lower_case(name)).second) {
    const std::string suffix = ++tried == 1 ? "_" : fmt::format("_{}", tried);
    name = wish.substr(0, name_limit - suffix.size()) + suffix;
  }
  return name;
}

void Syntax::write_word(std::string_view lower_case, std::string& out) const {
  for (const char c : lower_case) out += case_ == Case::upper && c >= 'a' ? char(c - 'a' + 'A') : c;
}

std::string Syntax::word(std::string_view lower_case) const {
  std::string text;
  write_word(lower_case, text);
  return text;
}

void Syntax::write_registers(RegSet registers, std::string& out) const {
  for (const Reg reg : registers) {
    if (reg != *registers.begin()) out += '+';
    write_word(name_of(Register{reg}), out);
  }
}

void Syntax::write_displacement(std::int32_t displacement, std::string& out) {
  const auto wrapped = static_cast<std::int16_t>(displacement);
  if (wrapped > 0) out += '+';
  if (wrapped != 0) out += std::to_string(wrapped);
}

void Syntax::write(const Operand& operand, const Instruction& instruction, std::string& out) const {
  match(
      operand, [](std::monostate) {}, [&](Register reg) { write_word(name_of(reg), out); },
      [&](const Immediate& number) {
        out += number.is_hexadecimal ? fmt::format("{:02X}h", number.value) : number_text(number);
      },
      [&](const Memory& memory) {
        const bool has_register =
            is<Register>(instruction.first) ||
            (is<Register>(instruction.second) && !traits_of(instruction.mnemonic).is_shift);
        write_memory(memory, !has_register, out);
      },
      [&](LabelId label) {
        if (instruction.is_short) write_word("short ", out);
        out += label_names_[label];
      },
      [&](TableEntry entry) {
        out += table_text(label_names_[entry.table], word(name_of(Register{entry.offset})));
      },
      [&](SymbolId procedure) { out += name(procedure); });
}

void Syntax::write(const Instruction& instruction, std::string& out) const {
  const bool is_label = instruction.mnemonic == Mnemonic::label;
  write_word(name_of(instruction), out);
  if (!is_label && !is<std::monostate>(instruction.first)) out += ' ';
  write(instruction.first, instruction, out);
  if (is_label) out += ':';
  if (is<std::monostate>(instruction.second)) return;
  out += ',';
  out += ' ';
  write(instruction.second, instruction, out);
}

std::string Syntax::text(const Instruction& instruction) const {
  std::string line;
  write(instruction, line);
  return line;
}

// NASM would join the next line to a comment that ends in a backslash.
void Syntax::write_comment(std::string_view text, std::string& out) {
  const std::size_t limit = out.rfind('\n') + 1 + line_limit;
  out += "; ";
  const bool is_plain =
      std::all_of(text.begin(), text.end(), [](char c) { return c >= ' ' && c <= '~'; });
  if (is_plain) {
    out += text;
  } else {
    for (const char c : text) {
      if (!continues_character(c)) out += c == '\t' ? ' ' : c >= ' ' && c <= '~' ? c : '?';
    }
  }
  if (out.size() > limit) out.replace(limit - 3, std::string::npos, "...");
  out.erase(out.find_last_not_of("\\ ") + 1);
  out += '\n';
}

std::string Syntax::code_line(std::string_view text) {
  return fmt::format("{}{}\n", code_indent, text);
}

// The library's routines come last.
void Syntax::write_heading(const Procedure& procedure, const Sources* source,
                           std::string& out) const {
  if (!procedure.purpose.empty()) {
    if ((&procedure)[-1].purpose.empty()) out += "; ---- Routines from Tacit's library ----\n\n";
    write_comment(procedure.purpose, out);
  }
  if (source != nullptr && procedure.line != Line::none)
    write_comment(source->label_of(procedure.line)
                      .append(": ")
                      .append(trimmed(source->text_of(procedure.line))),
                  out);
  const Instruction in_a_move{Mnemonic::mov, Register{}};
  std::string line;
  for (const auto& [subject, locations] : procedure.variables) {
    line.assign("  ").append(subject).append(" in ");
    for (const Operand& location : locations) {
      if (&location != &locations.front()) line += &location == &locations.back() ? " or " : ", ";
      write(location, in_a_move, line);
    }
    write_comment(line, out);
  }
}

void Syntax::write_code(const Procedure& procedure, const Sources* source, std::string& out) {
  out += line_mark(Line::none);
  Line current = Line::none;
  std::string quotation;
  for (const Instruction& instruction : procedure.code) {
    const Line line = instruction.line;
    const bool is_label = instruction.mnemonic == Mnemonic::label;
    if (!is_label && source != nullptr && line != Line::none && line != current) {
      current = line;
      quotation.assign(source->label_of(line)).append(": ");
      quotation += trimmed(source->text_of(line)).substr(0, 2 * line_limit);
      out += code_indent;
      write_comment(quotation, out);
      out += line_mark(line);
    }
    if (is_speculative(instruction)) out += speculation_mark();
    if (!is_label) out += code_indent;
    write(instruction, out);
    out += '\n';
  }
}

std::size_t Syntax::expected_length() const {
  constexpr std::size_t for_an_instruction = 32;
  std::size_t length = 0;
  for (const Procedure& procedure : assembly_.procedures)
    length += for_an_instruction * procedure.code.size();
  return length;
}

std::string Syntax::data_text(const Symbol& symbol, std::string heading) const {
  const std::vector<DataItem>& items = symbol.initial;
  const bool shows_text = is_text(items);
  std::string lines;
  std::uint32_t rest = symbol.bytes;
  const auto add_line = [&](const std::string& definition) {
    lines += fmt::format("{} {}\n", std::exchange(heading, "   "), definition);
  };
  for (auto item = items.begin(); item != items.end();) {
    const Size size = item->size;
    std::string values;
    for (; item != items.end() && item->size == size && values.size() < data_line_width; ++item) {
      rest -= size == Size::byte ? 1 : 2;
      const bool is_quoted = shows_text && is_plain_character(*item);
      if (is_quoted && values.ends_with('\'')) {
        values.insert(values.end() - 1, static_cast<char>(item->value.value));
        continue;
      }
      if (!values.empty()) values += ", ";
      values += is_quoted ? fmt::format("'{}'", static_cast<char>(item->value.value))
                          : number_text(item->value);
    }
    if (item == items.end() && size == Size::byte && rest == 1) {  // the end of a string
      values += ", 0";
      rest = 0;
    }
    add_line(word(size == Size::byte ? "db " : "dw ") + values);
  }
  const Size element = rest % 2 == 0 ? symbol.element : Size::byte;
  if (rest > 0) add_line(zeroes(element, element == Size::byte ? rest : rest / 2));
  return lines;
}

std::vector<SymbolId> Syntax::aligned(std::vector<SymbolId> data) const {
  std::stable_partition(data.begin(), data.end(),
                        [&](SymbolId id) { return assembly_.symbols[id].bytes % 2 == 0; });
  return data;
}

std::unique_ptr<Syntax> syntax_for(Assembler assembler, const Assembly& assembly) {
  if (assembler == Assembler::masm) return std::make_unique<MasmSyntax>(assembly);
  return std::make_unique<NasmSyntax>(assembly);
}

}  // namespace tacit::x86
