// An initializer is flattened into values at byte offsets. Inner braces may be left out, so an
// array or struct takes from the list around it as many items as it has room for:
//
//   int m[2][2] = {1, 2, {3}};    =>    1 at offset 0, 2 at offset 2, 3 at offset 4
#include <fmt/core.h>

#include "ast/checker.h"
#include "ast/constants.h"

namespace tacit::ast {
namespace {

bool is_string_for(const Type* type, const Expr& item) {
  const auto* array = type->get<ArrayType>();
  return array != nullptr && is_integer(array->element) && size_of(array->element) == 1 &&
         is<String>(item.node);
}

bool is_known_before_running(const Expr& value) {
  return is_error(value.type) || is<String>(value.node) || constant_value(value).has_value();
}

}  // namespace

void Checker::initialize(Declarator& declarator) {
  Symbol& symbol = *declarator.symbol;
  Expr*& initializer = declarator.initializer;
  if (is_error(symbol.type)) return;
  if (!is<BracedList>(initializer->node) && !is_string_for(symbol.type, *initializer)) {
    if (is_array(symbol.type)) {
      symbol.type = fail(initializer->where, "an array is initialised by a list in braces");
      return;
    }
    check_value(initializer);
    convert_as_assigned(initializer, symbol.type, "use");
  }
  std::vector<InitialValue> values;
  Items items(&initializer, 1);
  const std::uint32_t length = place(symbol.type, 0, items, values);
  if (const auto* array = symbol.type->get<ArrayType>(); array != nullptr && !array->length) {
    Expr* count = unit_.expr(initializer->where, Number{length, IntegerKind::signed_long});
    symbol.type = array_type(array->element, ArrayOf{count}, declarator.where);
  }

  std::uint32_t covered = 0;
  for (const InitialValue& initial : values) {
    covered += size_of(initial.value->type);
    if (symbol.kind == SymbolKind::global && is_known_before_running(*initial.value)) {
      symbol.initial.push_back(initial);
    } else if (symbol.kind == SymbolKind::local ||
               (dialect_ == Dialect::script && scopes_.at_file_scope())) {
      declarator.assigned.push_back(initial);
    } else {
      fail(initial.value->where, "a global or static variable must start as a constant");
    }
  }
  declarator.clears_first = symbol.kind == SymbolKind::local && covered < size_of(symbol.type);
}

// Initialises one object from the front of `items`. Gives the number of elements that it got.
std::uint32_t Checker::place(const Type* type, std::uint32_t offset, Items& items,
                             std::vector<InitialValue>& values) {
  Expr*& item = items.front();
  const Nesting nesting(*this, item->where);
  if (auto* list = as<BracedList>(item->node)) {
    items = items.subspan(1);
    Items inner(list->items);
    if (inner.empty()) return 0;
    const bool is_whole = is_scalar(type) || is_string_for(type, *inner.front());
    const std::uint32_t length =
        is_whole ? place(type, offset, inner, values) : place_parts(type, offset, inner, values);
    if (!inner.empty() && !is_error(type)) {
      fail(inner.front()->where, fmt::format("too many values for '{}'", to_string(type)));
    }
    return length;
  }
  if (is_string_for(type, *item)) {
    const auto& array = std::get<ArrayType>(type->shape);
    const auto characters = static_cast<std::uint32_t>(std::get<String>(item->node).bytes.size());
    const std::uint32_t room = array.length.value_or(characters + 1);
    if (characters > room) {
      fail(item->where, fmt::format("this string is too long for '{}'", to_string(type)));
    }
    item->type = unit_.types.make(ArrayType{array.element, std::min(room, characters + 1)});
    values.push_back({offset, item});
    items = items.subspan(1);
    return room;
  }
  if (is_array(type)) return place_parts(type, offset, items, values);
  if (is_record(type)) {
    const Type* given = check(*item);
    if (!are_compatible(given, type)) return place_parts(type, offset, items, values);
  }
  check_value(item);
  convert_as_assigned(item, type, "use");
  values.push_back({offset, item});
  items = items.subspan(1);
  return 1;
}

std::uint32_t Checker::place_parts(const Type* type, std::uint32_t offset, Items& items,
                                   std::vector<InitialValue>& values) {
  std::uint32_t count = 0;
  if (const auto* array = type->get<ArrayType>()) {
    for (; !items.empty() && count != array->length; ++count) {
      place(array->element, offset + count * size_of(array->element), items, values);
    }
  } else if (const auto* record = type->get<RecordType>()) {
    for (const Field& field : record->tag->fields) {
      if (items.empty() || (count > 0 && record->tag->kind == TagKind::overlay)) break;
      place(field.type, offset + field.offset, items, values);
      ++count;
    }
  }
  if (count == 0) items = {};  // the type was reported, and nothing can be said of its values
  return count;
}

}  // namespace tacit::ast
