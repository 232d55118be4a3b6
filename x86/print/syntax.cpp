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

Syntax::Syntax(const Assembly& assembly)
    : assembly_(assembly),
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

std::string Syntax::registers_text(RegSet registers) const {
  std::string text;
  for (const Reg reg : registers) {
    if (!text.empty()) text += '+';
    text += word(name_of(Register{reg}));
  }
  return text;
}

std::string Syntax::displacement_text(std::int32_t displacement) {
  const auto wrapped = static_cast<std::int16_t>(displacement);
  if (wrapped == 0) return "";
  return wrapped < 0 ? std::to_string(wrapped) : '+' + std::to_string(wrapped);
}

std::string Syntax::operand_text(const Operand& operand, const Instruction& instruction) const {
  const bool is_shift = traits_of(instruction.mnemonic).is_shift;
  const bool has_register =
      is<Register>(instruction.first) || (is<Register>(instruction.second) && !is_shift);
  return match(
      operand, [](std::monostate) { return std::string(); },
      [&](Register reg) { return word(name_of(reg)); },
      [&](const Immediate& number) {
        return number.is_hexadecimal ? fmt::format("{:02X}h", number.value) : number_text(number);
      },
      [&](const Memory& memory) { return memory_text(memory, !has_register); },
      [&](LabelId label) {
        return (instruction.is_short ? word("short ") : "") + label_names_[label];
      },
      [&](TableEntry entry) {
        return table_text(label_names_[entry.table], registers_text({entry.offset}));
      },
      [&](SymbolId procedure) { return name(procedure); });
}

void Syntax::write(const Instruction& instruction, std::string& out) const {
  const auto operand = [&](const Operand& which) { return operand_text(which, instruction); };
  if (instruction.mnemonic == Mnemonic::label) {
    out.append(operand(instruction.first)) += ':';
    return;
  }
  out += word(name_of(instruction));
  if (!is<std::monostate>(instruction.first)) (out += ' ') += operand(instruction.first);
  if (!is<std::monostate>(instruction.second)) (out += ", ") += operand(instruction.second);
}

std::string Syntax::text(const Instruction& instruction) const {
  std::string line;
  write(instruction, line);
  return line;
}

// NASM would join the next line to a comment that ends in a backslash.
std::string Syntax::comment(std::string_view text, std::string_view indent) {
  std::string line;
  line.reserve(line_limit + 1);
  line.append(indent).append("; ");
  for (const char c : text) {
    if (line.size() == line_limit) {
      line.replace(line_limit - 3, 3, "...");
      break;
    }
    if (!continues_character(c)) line += c == '\t' ? ' ' : c >= ' ' && c <= '~' ? c : '?';
  }
  line.erase(line.find_last_not_of("\\ ") + 1);
  line += '\n';
  return line;
}

std::string Syntax::code_line(std::string_view text) {
  return fmt::format("{}{}\n", code_indent, text);
}

std::string Syntax::procedure_comments(const Procedure& procedure, const Sources* source) const {
  std::string lines;
  if (source != nullptr && procedure.line != Line::none) {
    lines = comment(fmt::format("{}: {}", source->label_of(procedure.line),
                                trimmed(source->text_of(procedure.line))));
  }
  for (const auto& [variable, location] : procedure.locations) {
    if (is<std::monostate>(location)) continue;
    lines += comment(fmt::format("  {} is in {}", variable,
                                 operand_text(location, {Mnemonic::mov, Register{}})));
  }
  return lines;
}

std::string Syntax::code_text(const Procedure& procedure, const Sources* source) {
  std::string lines = line_mark(Line::none);
  Line current = Line::none;
  for (const Instruction& instruction : procedure.code) {
    const Line line = instruction.line;
    const bool is_label = instruction.mnemonic == Mnemonic::label;
    if (!is_label && source != nullptr && line != Line::none &&
        line != std::exchange(current, line)) {
      const std::string_view shown = trimmed(source->text_of(line)).substr(0, 2 * line_limit);
      lines += comment(source->label_of(line).append(": ").append(shown), code_indent);
      lines += line_mark(line);
    }
    if (is_speculative(instruction)) lines += speculation_mark();
    if (!is_label) lines += code_indent;
    write(instruction, lines);
    lines += '\n';
  }
  return lines;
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
