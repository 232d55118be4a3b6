// Algebraic simplification of addresses. The 8086 adds a constant to an address for free, and an
// access that names its array tells the other rules what it cannot touch.
//
//   t = &a + i;  x = *t                      =>    x = a[i]
//   t0 = i + 1;  t1 = t0 << 1;  x = a[t1]    =>    t2 = i << 1;  x = a[t2 + 2]
//   x = *&y                                  =>    x = y
#include "opt/simplify/rules.h"

namespace tacit::opt {

using namespace ir;

namespace {

constexpr int address_depth = 5;

bool is_scaling(const Expression& expression) {
  return (expression.applies(BinaryOp::shift_left) || expression.applies(BinaryOp::multiply)) &&
         is<Constant>(expression.right);
}

// Whether a constant is added somewhere in the computation of an offset.
bool hides_constant(const Operand& offset, const Site& site, int depth = 0) {
  if (as_displaced(site.definition(offset))) return true;
  const std::optional<Expression> sum = site.offset_definition(offset);
  if (!sum || depth == address_depth) return false;
  if (sum->applies(BinaryOp::add) || sum->applies(BinaryOp::subtract)) {
    return hides_constant(sum->left, site, depth + 1) ||
           hides_constant(sum->right, site, depth + 1);
  }
  return is_scaling(*sum) && hides_constant(sum->left, site, depth + 1);
}

// Computes the offset again, without that constant.
Displaced without_constant(const Operand& offset, Site& site, int depth = 0) {
  if (!hides_constant(offset, site, depth)) return {offset, 0};
  const Expression sum = site.definition(offset).value();
  if (const std::optional<Displaced> module = as_displaced(sum)) return *module;
  const Displaced left = without_constant(sum.left, site, depth + 1);
  const BinaryOp op = std::get<BinaryOp>(sum.op);
  const Displaced right = without_constant(sum.right, site, depth + 1);
  const Constant other = is_scaling(sum) ? std::get<Constant>(sum.right) : constant(right.distance);
  return {site.compute(op, left.base, right.base),
          evaluate(op, constant(left.distance), other).value().value};
}

// The back end puts the constant of `p[t + 2]` into the address, and `t` may then be shared.
Replacement through_pointer(const Expression& fetch, Site& site) {
  if (!site.context.tuning.has_loop_passes || as_displaced(site.definition(fetch.right)) ||
      !hides_constant(fetch.right, site))
    return std::nullopt;
  const auto [offset, distance] = without_constant(fetch.right, site);
  return Expression{Fetch{}, fetch.width, fetch.left,
                    site.compute(displaced(offset, distance, Width::word))};
}

Replacement within_variable(const Expression& fetch, AddressOf base, Site& site) {
  const Width width = fetch.width;
  if (const Constant* bytes = as<Constant>(fetch.right)) {
    const Shape& shape = site.context.function.variables[base.variable].shape;
    const std::int16_t offset = base.plus(bytes->value).offset;
    if (offset == 0 && !shape.is_array() && shape.width == width) return just(base.variable, width);
    if (base.offset == 0) return std::nullopt;
    return Expression{Fetch{}, width, AddressOf{base.variable}, constant(offset)};
  }
  if (!hides_constant(fetch.right, site)) return std::nullopt;
  const auto [offset, distance] = without_constant(fetch.right, site);
  return Expression{Fetch{}, width, base.plus(constant(distance).value), offset};
}

}  // namespace

Replacement simplify_address(const Expression& expression, Site& site) {
  if (!is<Fetch>(expression.op)) return std::nullopt;
  const auto& [ignored, width, base, offset] = expression;
  if (const AddressOf* named = as<AddressOf>(base))
    return within_variable(expression, *named, site);
  if (is<AddressOf>(offset) || (is<Constant>(base) && is<VarId>(offset))) {
    return Expression{Fetch{}, width, offset, base};
  }
  const Constant* bytes = as<Constant>(offset);
  if (bytes == nullptr) return through_pointer(expression, site);
  const std::optional<Expression> pointer = site.definition(base);
  if (!pointer) return std::nullopt;
  if (const std::optional<Displaced> moved = as_displaced(pointer)) {
    return Expression{Fetch{}, width, moved->base, constant(bytes->value + moved->distance)};
  }
  if (!pointer->applies(BinaryOp::add)) return std::nullopt;
  if (const AddressOf* named = as<AddressOf>(pointer->left)) {
    return Expression{Fetch{}, width, named->plus(bytes->value), pointer->right};
  }
  if (bytes->value != 0 || !site.sole_definition(base)) return std::nullopt;
  return Expression{Fetch{}, width, pointer->left, pointer->right};
}

}  // namespace tacit::opt
