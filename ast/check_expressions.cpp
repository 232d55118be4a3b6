// The entry to checking an expression, and the expressions that name or reach an object.
#include <fmt/core.h>

#include "ast/checker.h"
#include "ast/constants.h"

namespace tacit::ast {

const Type* Checker::check(Expr& expr) {
  if (expr.type != nullptr) return expr.type;
  const Nesting nesting(*this, expr.where);
  return expr.type = match(
             expr.node, [](Invalid&) { return error_type(); },
             [](Number& number) { return integer_type(number.kind); },
             [&](String& string) {
               const auto length = static_cast<std::uint32_t>(string.bytes.size() + 1);
               return unit_.types.make(ArrayType{integer_type(IntegerKind::plain_char), length});
             },
             [&](BracedList&) { return fail(expr.where, "a list in braces is not allowed here"); },
             [&](auto& node) { return type_of(node, expr); });
}

// Where its value is wanted, an array stands for the address of its first element.
const Type* Checker::check_value(Expr*& expr) {
  const Type* type = check(*expr);
  if (const auto* array = type->get<ArrayType>()) {
    convert(expr, unit_.types.pointer_to(array->element));
  } else if (is_record(type) && !is_complete(type)) {
    expr->type = fail(expr->where, fmt::format("'{}' is not defined", to_string(type)));
  }
  return expr->type;
}

void Checker::check_condition(Expr*& expr) {
  const Type* type = check_value(expr);
  if (!is_scalar(type) && !is_error(type)) {
    fail(expr->where,
         fmt::format("a condition must be a number or a pointer, not '{}'", to_string(type)));
  }
}

std::optional<std::int64_t> Checker::check_constant(Expr*& expr, std::string_view purpose) {
  const Type* type = check_value(expr);
  const auto value = is_integer(type) ? constant_integer(*expr) : std::nullopt;
  if (!value && !is_error(type)) {
    fail(expr->where, fmt::format("{} must be an integer constant", purpose));
  }
  return value;
}

const Type* Checker::type_of(Name& name, Expr& expr) {
  const Symbol* symbol = scopes_.find(name.text, Reach::all);
  if (symbol == nullptr) {
    // These need no header, and give way to a program's own definitions.
    if (name.text == "NULL" || name.text == "false" || name.text == "true" || name.text == "EOF") {
      const int value = name.text == "EOF" ? -1 : name.text == "true" ? 1 : 0;
      expr.node = Number{value, IntegerKind::signed_int};
      return integer_type();
    }
    symbol = undeclared_variable(name, expr.where);
    if (symbol == nullptr) return error_type();
  }
  if (symbol->kind == SymbolKind::enumerator) {
    expr.node = Number{symbol->value, std::get<IntegerType>(symbol->type->shape).kind};
    return symbol->type;
  }
  if (symbol->kind == SymbolKind::function) {
    diagnostics_.error(expr.where, fmt::format("'{}' is a function, not a value", name.text)).hint =
        "call it with (); pointers to functions are not supported";
    return error_type();
  }
  if (symbol->kind == SymbolKind::type_name) {
    return fail(expr.where, fmt::format("'{}' is a type, not a value", name.text));
  }
  if (!symbol->is_defined) first_uses_.emplace(symbol, expr.where);
  name.symbol = symbol;
  return symbol->type;
}

const Symbol* Checker::undeclared_variable(const Name& name, Location where) {
  if (unit_.skipped_names.contains(name.text)) return nullptr;
  if (dialect_ != Dialect::script) {
    fail(where, fmt::format("'{}' is not declared", name.text));
    return declare_here(SymbolKind::local, name.text, error_type(), where);  // to say it once
  }
  if (body_.function == nullptr) {
    outside_at_top_level_.insert(name.text);
  } else {
    outside_only_in_functions_.emplace(name.text, where);
  }
  Symbol*& symbol = outside_[name.text];
  if (symbol == nullptr) {
    symbol = new_symbol(SymbolKind::outside, name.text, integer_type(), where);
    symbol->is_defined = true;
  }
  return symbol;
}

const Type* Checker::type_of(Cast& cast, Expr& expr) {
  const Type* to = written_type(*cast.written);
  const Type* from = check_value(cast.operand);
  if (is_error(to) || is_error(from)) return error_type();
  if (is_void(to) || (is_scalar(to) && is_scalar(from))) return to;
  return fail(expr.where, fmt::format("cannot cast '{}' to '{}'", to_string(from), to_string(to)));
}

const Type* Checker::type_of(SizeOf& size, Expr& expr) {
  const Type* type = match(
      size.operand, [&](Expr* operand) { return check(*operand); },
      [&](Declaration* written) { return written_type(*written); });
  if (is_error(type)) return type;
  if (!is_complete(type)) {
    return fail(expr.where, fmt::format("the size of '{}' is not known", to_string(type)));
  }
  expr.node = Number{size_of(type), IntegerKind::unsigned_int};
  return integer_type(IntegerKind::unsigned_int);
}

const Type* Checker::type_of(Index& index, Expr& expr) {
  check_value(index.base);
  check_value(index.index);
  if (is_pointer(index.index->type) && is_integer(index.base->type)) {
    std::swap(index.base, index.index);
  }
  const Type* base = index.base->type;
  const Type* subscript = index.index->type;
  if (is_error(base) || is_error(subscript)) return error_type();
  if (!is_pointer(base)) {
    return fail(
        index.base->where,
        fmt::format("only an array or a pointer can be indexed, not '{}'", to_string(base)));
  }
  if (!is_integer(subscript)) {
    return fail(index.index->where,
                fmt::format("an index must be an integer, not '{}'", to_string(subscript)));
  }
  const Type* address = operation_type(BinaryOp::add, base, index.index, expr.where);
  return is_error(address) ? address : target_of(address);
}

const Type* Checker::type_of(Member& member, Expr& /*expr*/) {
  const Type* given = member.through_pointer ? check_value(member.object) : check(*member.object);
  if (is_error(given)) return given;
  const Type* object = is_pointer(given) ? target_of(given) : given;
  if (!is_record(object)) {
    return fail(member.object->where, fmt::format("'{}' has no members", to_string(given)));
  }
  if (is_pointer(given) != member.through_pointer) {
    return fail(member.name, fmt::format("a member of '{}' is reached with '{}'", to_string(given),
                                         is_pointer(given) ? "->" : "."));
  }
  if (!is_complete(object)) {
    return fail(member.object->where, fmt::format("'{}' is not defined", to_string(object)));
  }
  const std::string_view name = member.name.text();
  const Field* field = std::get<RecordType>(object->shape).tag->find(name);
  if (field == nullptr) {
    if (unit_.skipped_names.contains(name)) return error_type();
    return fail(member.name, fmt::format("'{}' has no member '{}'", to_string(object), name));
  }
  member.offset = field->offset;
  return object->is_const ? unit_.types.with_const(field->type) : field->type;
}

}  // namespace tacit::ast
