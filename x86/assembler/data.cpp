// DB and its like, DUP, and structures.
#include <fmt/core.h>

#include "support/text.h"
#include "x86/assembler/assembler.h"

namespace tacit::x86::masm {
namespace {

void append(Code& code, const Code& more, Location where) {
  if (code.bytes.size() + more.bytes.size() > segment_size)
    throw Mistake{where, "this takes more than a segment's 64 KB"};
  for (Fixup fixup : more.fixups) {
    fixup.position += code.bytes.size();
    code.fixups.push_back(fixup);
  }
  code.bytes += more.bytes;
}

}  // namespace

void Assembler::define_data(const Directive& directive, std::uint32_t element_bytes) {
  Code code;
  try {
    if (directive.operands.empty())
      throw Mistake{directive.word.where,
                    fmt::format("{} needs a value", upper_case(directive.word.text)),
                    "? leaves it unset"};
    for (const Expression& item : directive.operands) {
      pass_.bytes_in_line = code.bytes.size();
      add_item(item, element_bytes, nullptr, code);
    }
  } catch (const Mistake&) {
    add_variable(directive, element_bytes, {});  // so that its uses bring no more errors
    throw;
  }
  add_variable(directive, element_bytes, code);
}

void Assembler::define_instances(const Directive& directive) {
  const auto found = structures_.find(lower_case(directive.word.text));
  if (found == structures_.end())
    throw Mistake{directive.word.where, "this structure is not complete"};
  const Structure& structure = found->second;
  Code code;
  for (const Expression& item : directive.operands)
    add_item(item, structure.bytes, &structure, code);
  add_variable(directive, std::max(structure.bytes, 1U), code);
}

void Assembler::add_variable(const Directive& directive, std::uint32_t element_bytes,
                             const Code& code) {
  const Location where = directive.word.where;
  const Type type{Type::Kind::data, element_bytes};
  Quantity value = pass_.structure ? Quantity{.number = pass_.structure->bytes, .type = type}
                                   : place_here(type, where);
  value.count = static_cast<std::uint32_t>(code.bytes.size()) / element_bytes;
  if (!code.bytes.empty() && directive.operands.front().op == Operator::dup)
    value.first_count =
        static_cast<std::uint32_t>(constant(directive.operands.front().operands.front()));
  if (pass_.structure) {
    pass_.structure->members.push_back({element_bytes, code});
    pass_.structure->bytes += code.bytes.size();
    count_bytes(code.bytes.size());
  } else {
    put(code, where, false);
    // Unnamed data that follows a variable at once is more of it.
    const auto last = pass_.variable_ends.rbegin();
    const bool goes_on = !directive.name && last != pass_.variable_ends.rend() &&
                         last->second == value.number &&
                         pass_.last_variable_section == value.section;
    if (directive.name || goes_on)
      pass_.variable_ends[goes_on ? last->first : pass_.statement] = here(where).offset;
    pass_.last_variable_section = value.section;
  }
  if (directive.name)
    define(*directive.name, pass_.structure ? NameKind::field : NameKind::variable, value);
}

void Assembler::add_item(const Expression& item, std::uint32_t element_bytes,
                         const Structure* structure, Code& code) {
  if (item.op == Operator::dup) return add_copies(item, element_bytes, structure, code);
  if (item.op == Operator::record && structure != nullptr)
    return add_instance(item, *structure, code);
  if (item.op == Operator::list || item.op == Operator::record) {
    if (item.op == Operator::record)
      warn(Liberty::dup_without_brackets, item.where, "MASM has round brackets here");
    for (const Expression& inner : item.operands) add_item(inner, element_bytes, structure, code);
    return;
  }
  Code element;
  if (item.op == Operator::uninitialised) {
    count_bytes(element_bytes);
    element.bytes.resize(element_bytes);
  } else if (structure != nullptr) {
    throw Mistake{item.where, "the values of a structure stand between < and >"};
  } else {
    add_value(item, element_bytes, element);
  }
  append(code, element, item.where);
}

void Assembler::add_copies(const Expression& dup, std::uint32_t element_bytes,
                           const Structure* structure, Code& code) {
  const Expression& count_text = dup.operands[0];
  const bool has_count = count_text.op != Operator::uninitialised;
  if (!has_count)
    warn(Liberty::no_count, dup.where,
         "DUP has no count before it, so there is room for only one element");
  const std::int64_t count = has_count ? constant(count_text) : 1;
  Code once;
  add_item(dup.operands[1], element_bytes, structure, once);
  if (once.bytes.empty()) once.bytes.resize(element_bytes);  // DUP()
  if (count < 0 || count > segment_size || count * std::ssize(once.bytes) > segment_size)
    throw Mistake{count_text.where, count < 0 ? "a count cannot be negative"
                                              : "this takes more than a segment's 64 KB"};
  count_bytes(count * once.bytes.size());
  for (std::int64_t i = 0; i < count && !once.bytes.empty(); ++i) append(code, once, dup.where);
}

void Assembler::add_instance(const Expression& record, const Structure& structure, Code& code) {
  if (record.operands.size() > structure.members.size())
    throw Mistake{record.where, fmt::format("'{}' has only {}", structure.name.text,
                                            counted(structure.members.size(), "field"))};
  count_bytes(structure.members.size() + structure.bytes);
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const auto& [element_bytes, initial] = structure.members[i];
    if (i >= record.operands.size() || record.operands[i].op == Operator::uninitialised) {
      append(code, initial, record.where);
      continue;
    }
    Code given;
    add_item(record.operands[i], element_bytes, nullptr, given);
    if (given.bytes.size() > initial.bytes.size())
      throw Mistake{record.operands[i].where, "this is longer than its field"};
    given.bytes.resize(initial.bytes.size(),
                       record.operands[i].op == Operator::string ? ' ' : '\0');
    append(code, given, record.where);
  }
}

void Assembler::add_value(const Expression& item, std::uint32_t element_bytes, Code& code) {
  const bool is_negative = item.op == Operator::negate;
  if (const auto real =
          real_number_in(is_negative ? item.operands[0] : item, is_negative, element_bytes)) {
    code.bytes = *real;
    return;
  }
  const Value value = value_of(item);
  if (const Text* text = as<Text>(value);
      text != nullptr && (element_bytes == 1 || text->bytes.size() > element_bytes)) {
    if (element_bytes > 1)
      warn(Liberty::long_string, item.where,
           "MASM takes a string as long as this only after DB; its bytes are kept in order");
    code.bytes = text->bytes;
    code.bytes.resize((code.bytes.size() + element_bytes - 1) / element_bytes * element_bytes);
    return;
  }
  Quantity quantity = quantity_of(value, item.where);
  if (element_bytes <= 2) {
    const Size size = element_bytes == 1 ? Size::byte : Size::word;
    return code.add(immediate_of(quantity, size, item.where), size);
  }
  if (quantity.section) {  // a far pointer
    code.add(immediate_of(quantity, Size::word, item.where), Size::word);
    if (quantity.kind == Quantity::Kind::place)
      code.add({.symbol = start_of(*quantity.section), .is_segment = true}, Size::word);
    code.bytes.resize(element_bytes);
    return;
  }
  constexpr std::int64_t doubleword_limit = std::int64_t{1} << 32;
  if (element_bytes == 4 &&
      (quantity.number >= doubleword_limit || quantity.number < -doubleword_limit))
    throw Mistake{item.where, fmt::format("{} does not fit in a doubleword", quantity.number)};
  // After DT, a number with no suffix is packed decimal.
  const bool is_decimal =
      element_bytes == 10 &&
      (is_negative ? item.operands[0] : item).text.find_first_not_of("0123456789") == nowhere;
  if (is_decimal) {
    for (std::uint64_t rest = is_negative ? 0 - std::uint64_t(quantity.number) : quantity.number;
         code.bytes.size() < 9; rest /= 100)
      code.add_byte(rest / 10 % 10 << 4 | rest % 10);
    return code.add_byte(is_negative ? 0x80 : 0);
  }
  for (; code.bytes.size() < element_bytes; quantity.number >>= 8)
    code.add_byte(quantity.number & 0xFF);
}

void Assembler::close_structure() {
  const Structure structure = *std::exchange(pass_.structure, std::nullopt);
  structures_[lower_case(structure.name.text)] = structure;
  define(
      structure.name, NameKind::structure,
      Quantity{Quantity::Kind::type, structure.bytes, {}, {}, {Type::Kind::data, structure.bytes}});
}

}  // namespace tacit::x86::masm
