// The conversions that C makes without being asked. Each becomes a Cast in the tree.
#include <fmt/core.h>

#include "ast/checker.h"
#include "ast/constants.h"

namespace tacit::ast {
namespace {

bool is_null_pointer(const Expr& expr) {
  const bool may_be =
      is_integer(expr.type) || (is_pointer(expr.type) && is_void(target_of(expr.type)));
  return may_be && constant_integer(expr) == 0;
}

// Old programs mix `char *` with `unsigned char *` freely, and no value is harmed by it.
bool may_share_a_pointer(const Type* a, const Type* b) {
  return is_void(a) || is_void(b) || are_compatible(a, b) ||
         (is_integer(a) && is_integer(b) && size_of(a) == size_of(b));
}

// Whether the value survives, read either as signed or as unsigned.
bool fits(std::int64_t value, const Type* integer) {
  const std::int64_t modulus = std::int64_t{1} << (8 * size_of(integer));
  return value >= -modulus / 2 && value < modulus;
}

}  // namespace

void Checker::convert(Expr*& expr, const Type* type) {
  if (are_compatible(expr->type, type)) return;
  expr = unit_.expr(expr->where, Cast{nullptr, expr});
  expr->type = type;
}

void Checker::convert_as_assigned(Expr*& expr, const Type* type, std::string_view purpose) {
  const Type* from = expr->type;
  if (are_compatible(from, type)) return;
  if (is_integer(type) && is_integer(from)) {
    const auto value = size_of(type) < size_of(from) ? constant_integer(*expr) : std::nullopt;
    if (value && !is_bool(type) && !fits(*value, type)) {
      diagnostics_.warning(expr->where,
                           fmt::format("{} does not fit in '{}', and becomes {}", *value,
                                       to_string(type), converted(*value, type)));
    }
  } else if (is_pointer(type) && is_pointer(from) &&
             may_share_a_pointer(target_of(type), target_of(from))) {
    if (target_of(from)->is_const && !target_of(type)->is_const) {
      diagnostics_.warning(expr->where, fmt::format("'{}' becomes '{}', which drops its const",
                                                    to_string(from), to_string(type)));
    }
  } else if (!(is_pointer(type) && is_null_pointer(*expr)) &&
             !(is_bool(type) && is_pointer(from))) {
    const Location where = expr->where;
    fail(where, fmt::format("cannot {} '{}' where '{}' is needed", purpose, to_string(from),
                            to_string(type)));
    expr = unit_.expr(where, Invalid{});
    expr->type = error_type();
    return;
  }
  convert(expr, type);
}

// The pointer type in which two values, one of them a pointer, can meet. Null if there is none.
const Type* Checker::shared_pointer_type(const Expr& a, const Expr& b) {
  if (is_pointer(a.type) && is_null_pointer(b)) return a.type;
  if (is_pointer(b.type) && is_null_pointer(a)) return b.type;
  if (!is_pointer(a.type) || !is_pointer(b.type)) return nullptr;
  const Type* first = target_of(a.type);
  const Type* second = target_of(b.type);
  if (!may_share_a_pointer(first, second)) return nullptr;
  const Type* target = is_void(second) ? second : first;
  const bool is_const = first->is_const || second->is_const;
  return unit_.types.pointer_to(is_const ? unit_.types.with_const(target) : target);
}

}  // namespace tacit::ast
