// From an expression to its value.
#include <fmt/core.h>

#include "support/text.h"
#include "x86/assembler/assembler.h"

namespace tacit::x86::masm {
namespace {

std::optional<Type> type_named(std::string_view name) {
  using enum Type::Kind;
  constexpr auto types =
      std::to_array<std::pair<std::string_view, Type>>({{"byte sbyte", {data, 1}},
                                                        {"word sword", {data, 2}},
                                                        {"dword sdword", {data, 4}},
                                                        {"qword", {data, 8}},
                                                        {"tbyte", {data, 10}},
                                                        {"near", {near}},
                                                        {"far", {far}}});
  for (const auto& [spellings, type] : types) {
    if (is_among(name, spellings)) return type;
  }
  return std::nullopt;
}

bool looks_hexadecimal(std::string_view name) {
  return name.size() > 1 && name.find_first_not_of("0123456789abcdef") == name.size() - 1 &&
         name.ends_with('h');
}

}  // namespace

std::optional<Value> Assembler::predefined(const std::string& name, Location where) {
  const auto segment_of = [&](DirectiveKind kind) {
    return Quantity{.kind = Quantity::Kind::paragraph, .section = standard_section(kind, where)};
  };
  if (name == "$") {
    Quantity place = pass_.structure ? Quantity{.number = pass_.structure->bytes}
                                     : place_here({Type::Kind::near}, where);
    place.number += pass_.bytes_in_line;
    return place;
  }
  if (name == "@codesize" || name == "@datasize")
    return Quantity{.number =
                        (name == "@codesize" ? pass_.has_far_code : pass_.has_far_data) ? 1 : 0};
  if (const std::optional<Type> type = type_named(name))
    return Quantity{Quantity::Kind::type, type->bytes, {}, {}, *type};
  if (is_among(name, "@data dgroup _data @stack")) {
    // A program with segments of its own has named one for its data.
    const auto own = sections_.find("data");
    if (own != sections_.end() && !sections_.contains("_data"))
      return Quantity{.kind = Quantity::Kind::paragraph, .section = own->second};
    return segment_of(DirectiveKind::data);
  }
  if (is_among(name, "@code _text")) return segment_of(DirectiveKind::code);
  if (name == "@fardata") return segment_of(DirectiveKind::far_data);
  // emu8086 also knows the standard segments by these names.
  if (name == "data" && sections_.contains("_data")) return segment_of(DirectiveKind::data);
  return std::nullopt;
}

Value Assembler::value_of_name(const Expression& name) {
  const std::string lower = lower_case(name.text);
  if (const std::optional<Operand> reg = register_named(lower))
    return is<Register>(*reg) ? Value(std::get<Register>(*reg)) : std::get<Segment>(*reg);
  if (const Definition* definition = symbols_.find(lower)) {
    const Quantity* quantity = as<Quantity>(definition->value);
    if (quantity != nullptr && !quantity->is_known && !pass_.first_unknown)
      pass_.first_unknown = name.where;
    return definition->value;
  }
  // A program's own name for one of these may still lie ahead.
  const bool may_be_own = passes_made_ == 0 && lower != "$" && !type_named(lower);
  if (may_be_own) return Quantity{.is_known = false};
  if (const std::optional<Value> value = predefined(lower, name.where)) return *value;
  if (is_among(lower,
               "print_num print_num_uns scan_num print_string get_string pthis clear_screen"))
    throw Mistake{name.where, fmt::format("'{}' is not defined", name.text),
                  fmt::format("emu8086.inc has it, as DEFINE_{}", upper_case(lower))};
  if (starts_with_digit(lower)) return Quantity{.number = number_in(name, pass_.radix)};
  if (externals_.contains(lower))
    throw Mistake{name.where,
                  fmt::format("'{}' is in another module, and Tacit links only one", name.text),
                  "INCLUDE the file that defines it"};
  if (is_newer_register(lower))
    throw Mistake{name.where, fmt::format("the 8086 has no register {}", upper_case(lower))};
  throw Mistake{
      name.where,
      fmt::format("'{}' is not defined{}", name.text,
                  pass_.errors < most_errors ? symbols_.suggestion_for(name.text) : ""),
      looks_hexadecimal(lower) ? fmt::format("a number starts with a digit: 0{}", name.text) : ""};
}

// The type may have a segment before it, as in ES:WORD PTR [DI]. It counts even where the program
// has a variable called WORD.
Value Assembler::retyped(const Expression& ptr, const Expression& type) {
  if (type.op == Operator::segment)
    return apply(type, value_of(type.operands[0]), retyped(ptr, type.operands[1]));
  const std::optional<Type> named = type_named(lower_case(type.text));
  return apply(ptr, named ? Quantity{.kind = Quantity::Kind::type, .type = *named} : value_of(type),
               value_of(ptr.operands[1]));
}

Value Assembler::value_of(const Expression& expression) {
  const Expressions& operands = expression.operands;
  switch (expression.op) {
    case Operator::name: return value_of_name(expression);
    case Operator::number: return Quantity{.number = number_in(expression, pass_.radix)};
    case Operator::string: return text_in(expression);
    case Operator::uninitialised: return Quantity{};
    case Operator::this_:
      return place_here(quantity_of(value_of(operands[0]), expression.where).type,
                        expression.where);
    case Operator::list:
      if (operands.size() == 1) return value_of(operands[0]);
      [[fallthrough]];
    case Operator::dup:
    case Operator::record:
      throw Mistake{expression.where, "this can stand only in data, as after DB or DW"};
    case Operator::ptr: return retyped(expression, operands[0]);
    default: break;
  }
  const Value first = value_of(operands[0]);
  return operands.size() == 1 ? apply(expression, first)
                              : apply(expression, first, value_of(operands[1]));
}

std::int64_t Assembler::constant(const Expression& expression) {
  return constant_of(value_of(expression), expression.where).number;
}

std::int64_t Assembler::value_now(const Expression& expression) {
  const Quantity value = constant_of(value_of(expression), expression.where);
  if (!value.is_known)
    throw Mistake{expression.where, "this must be a constant that is defined above"};
  return value.number;
}

Immediate Assembler::immediate_of(const Quantity& quantity, Size size, Location where) const {
  if (!quantity.registers.empty())
    throw Mistake{where, "a register is added up only in an address",
                  "put the address in brackets"};
  const std::int64_t limit = size == Size::byte ? 0x100 : 0x10000;
  if (quantity.section && size == Size::byte &&
      (quantity.kind == Quantity::Kind::paragraph || object_.is_flat))
    throw Mistake{where, "an address does not fit in a byte"};
  if (quantity.number >= limit || quantity.number < -limit)
    throw Mistake{where, fmt::format("{} does not fit in a {}", quantity.number,
                                     size == Size::byte ? "byte" : "word")};
  return {.value = static_cast<std::int32_t>(quantity.number),
          .symbol = quantity.section ? start_of(*quantity.section) : SymbolId::none,
          .is_segment = quantity.kind == Quantity::Kind::paragraph};
}

}  // namespace tacit::x86::masm
