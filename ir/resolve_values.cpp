// The operands and assignments of a listing. A number takes the width that its place calls for,
// and a variable must have it already.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ir/names.h"
#include "ir/resolving.h"
#include "support/text.h"

namespace tacit::ir::listing {
namespace {

void expect_width(Location where, Width found, Width wanted) {
  if (found == wanted) return;
  throw Mistake{where, fmt::format("expected '{0}' here, not '{1}'; convert it first, as in "
                                   "t = ({0}) x",
                                   type_name(wanted), type_name(found))};
}

// Each row starts with C's own.
std::string spelling_of(Location op) {
  constexpr auto rows = std::to_array<std::string_view>(
      {"== = eq e", "!= <> ≠ ne neq", "< lt l", "<= ≤ le", "> gt g", ">= ≥ ge", "+ add", "- sub",
       "* mul mult", "/ div", "% mod", "&& and", "|| or"});
  std::string written = lower_case(op.text());
  written.erase(0, written.starts_with("if") ? 2 : written.starts_with('j') ? 1 : 0);
  for (const std::string_view row : rows) {
    if (is_among(written, row)) return std::string(row.substr(0, row.find(' ')));
  }
  return written;
}

std::int32_t offset_in_bytes(Location where, std::int64_t index, std::uint32_t stride) {
  return fitted({where, index * stride}, Width::word).value;
}

}  // namespace

Named<VarId> BodyResolver::variable(Location name, bool is_indexed) {
  const std::string_view text = name.text();
  if (const auto local = locals_.find(text); local != locals_.end()) return local->second;
  std::optional<Named<GlobalId>> global = whole_.global_named(text);
  if (!global && looks_temporary(text)) {
    return locals_[text] = {code_.function().variables.add({std::string(text), Storage::temporary}),
                            1};
  }
  if (!global) global = whole_.add_undeclared(text, is_indexed);
  return {code_.variable_for(global->id, whole_.program().globals[global->id]), global->stride};
}

std::optional<Width> BodyResolver::own_width(const Term& term) {
  if (const Number* number = as<Number>(term)) {
    return number->is_long ? std::optional(Width::dword) : std::nullopt;
  }
  if (is<AddressOfName>(term)) return Width::word;
  const VarId id = variable(place_of(term)).id;
  const Shape& shape = code_.function().variables[id].shape;
  return shape.is_array() ? Width::word : shape.width;
}

Operand BodyResolver::operand(const Term& term, Width width) {
  expect_width(place_of(term), own_width(term).value_or(width), width);
  return match(
      term, [&](const Number& number) -> Operand { return fitted(number, width); },
      [&](const Name& name) -> Operand {
        const VarId id = variable(name.where).id;
        if (code_.function().variables[id].shape.is_array()) return AddressOf{id};
        return id;
      },
      [&](const AddressOfName& address) -> Operand {
        const auto [id, stride] = variable(address.name);
        return AddressOf{id}.plus(offset_in_bytes(address.where, address.index, stride));
      });
}

Width BodyResolver::shared_width(const Infix& infix) {
  const std::optional<Width> left = own_width(infix.left);
  return left ? *left : own_width(infix.right).value_or(Width::word);
}

Address BodyResolver::address(const Reference& reference) {
  if (const Pointee* pointee = as<Pointee>(reference)) {
    return {operand(pointee->base, Width::word),
            pointee->offset ? operand(*pointee->offset, Width::word) : constant(0)};
  }
  const auto& [array, index, displacement] = std::get<Element>(reference);
  Address found{operand(Name{array}, Width::word), operand(index, Width::word)};
  AddressOf* base = as<AddressOf>(found.base);
  // A pointer is taken to point to ints.
  const std::uint32_t stride = base != nullptr ? variable(array).stride : bytes_in(Width::word);
  const std::int32_t bytes = offset_in_bytes(array, displacement, stride);
  if (const Constant* known = as<Constant>(found.offset)) {
    found.offset = constant(offset_in_bytes(place_of(index), known->value, stride));
  } else if (stride != 1) {
    found.offset = code_.binary(BinaryOp::multiply, found.offset, constant(stride));
  }
  if (base != nullptr) {
    *base = base->plus(bytes);
  } else if (bytes != 0) {
    found.offset = code_.binary(BinaryOp::add, found.offset, constant(bytes));
  }
  return found;
}

BinaryOp BodyResolver::operation_of(const Infix& infix) {
  if (const std::optional<BinaryOp> op = find_operation(spelling_of(infix.op), infix.is_unsigned))
    return *op;
  throw Mistake{infix.op,
                fmt::format("'{}' is not an operator that can stand here", infix.op.text())};
}

void BodyResolver::store(const StoreTo& node) {
  const Address target = address(node.target);
  Width usual = Width::word;
  if (const AddressOf* base = as<AddressOf>(target.base);
      base != nullptr && is<Element>(node.target)) {
    usual = code_.function().variables[base->variable].shape.width;
  }
  const auto& [written_width, term] = node.value;
  code_.add(Store{target, operand(term, written_width.value_or(own_width(term).value_or(usual)))});
}

Action BodyResolver::computed(VarId result, const Prefixed& prefixed) {
  const Width width = code_.function().width_of(result);
  if (prefixed.op.text() != "!" && lower_case(prefixed.op.text()) != "not") {
    const UnaryOp op = prefixed.op.text() == "~" ? UnaryOp::complement : UnaryOp::negate;
    return Unary{result, op, operand(prefixed.operand, width)};
  }
  expect_width(prefixed.op, Width::word, width);
  const Width tested = own_width(prefixed.operand).value_or(Width::word);
  return Binary{result, BinaryOp::equal, operand(prefixed.operand, tested), constant(0, tested)};
}

Action BodyResolver::computed(VarId result, const Infix& infix) {
  if (const std::string sign = spelling_of(infix.op); sign == "&&" || sign == "||") {
    expect_width(infix.op, Width::word, code_.function().width_of(result));
    const auto truth_of = [&](const Term& term) {
      return code_.binary(BinaryOp::not_equal, operand(term, Width::word), constant(0));
    };
    return Binary{result, sign == "&&" ? BinaryOp::bit_and : BinaryOp::bit_or, truth_of(infix.left),
                  truth_of(infix.right)};
  }
  const BinaryOp op = operation_of(infix);
  const Family family = operation(op).family;
  const Width wanted = code_.function().width_of(result);
  const Width width = is_comparison(op) ? shared_width(infix) : wanted;
  expect_width(infix.op, result_width(op, width), wanted);
  if (width == Width::byte && family != Family::bytewise && family != Family::comparison) {
    throw Mistake{infix.op, fmt::format("'{}' takes int or long, not char", infix.op.text())};
  }
  return Binary{result, op, operand(infix.left, width),
                operand(infix.right, family == Family::shift ? Width::word : width)};
}

Action BodyResolver::computed(VarId result, const Conversion& conversion) {
  const auto& [is_unsigned, to, term, factor] = conversion;
  if (to != code_.function().width_of(result)) {
    throw Mistake{place_of(term),
                  fmt::format("this is converted to '{}', but assigned to '{}'", type_name(to),
                              type_name(code_.function().width_of(result)))};
  }
  if (factor) {
    if (to != Width::dword) throw Mistake{place_of(term), "only (long) can go before a product"};
    return Binary{result, is_unsigned ? BinaryOp::unsigned_wide_multiply : BinaryOp::wide_multiply,
                  operand(term, Width::word), operand(*factor, Width::word)};
  }
  const Width from = own_width(term).value_or(Width::word);
  if (from == to) return Copy{result, operand(term, from)};
  const UnaryOp extension = is_unsigned ? UnaryOp::zero_extend : UnaryOp::sign_extend;
  return Unary{result, to < from ? UnaryOp::truncate : extension, operand(term, from)};
}

void BodyResolver::assign(const Assign& node) {
  const VarId result = variable(node.target).id;
  const Shape shape = code_.function().variables[result].shape;
  if (shape.is_array()) {
    throw Mistake{node.target,
                  fmt::format("'{}' is an array, so it needs an index", node.target.text())};
  }
  match(
      node.value,
      [&](const Term& term) {
        code_.add(Copy{result, operand(term, shape.width)});
      },
      [&](const Reference& reference) {
        code_.add(Load{result, address(reference)});
      },
      [&](const CallOf& callee) { call(callee, result); },
      [&](const auto& value) { code_.add(computed(result, value)); });
}

}  // namespace tacit::ir::listing
