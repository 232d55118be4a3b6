// The right side of an assignment, or the condition of a branch. Rules rewrite expressions, so one
// rule serves wherever the expression stands.
#pragma once

#include "ir/program.h"
#include "opt/analysis/interval.h"

namespace tacit::opt {

struct Identity {  // just the left operand
  bool operator==(const Identity&) const = default;
};
struct Fetch {  // what is at the address left + right
  bool operator==(const Fetch&) const = default;
};

struct Expression {
  std::variant<Identity, ir::UnaryOp, ir::BinaryOp, Fetch> op;
  ir::Width width;  // of the value
  ir::Operand left;
  ir::Operand right = ir::constant(0);  // 0 when there is no right operand

  template <class Op>
  bool applies(Op wanted) const {
    const Op* own = as<Op>(op);
    return own != nullptr && *own == wanted;
  }
  bool operator==(const Expression&) const = default;
};

inline Expression just(ir::Operand operand, ir::Width width) {
  return {Identity{}, width, operand};
}
inline Expression just(ir::Constant known) { return {Identity{}, known.width, known}; }

// None for a store, a call or a volatile load.
inline std::optional<Expression> expression_of(const ir::Function& function,
                                               const ir::Operation& operation) {
  const auto width = [&](const auto& node) { return function.variables[node.result].shape.width; };
  if (const ir::Binary* node = as<ir::Binary>(operation)) {
    return Expression{node->op, width(*node), node->left, node->right};
  }
  if (const ir::Copy* node = as<ir::Copy>(operation)) return just(node->source, width(*node));
  if (const ir::Unary* node = as<ir::Unary>(operation))
    return Expression{node->op, width(*node), node->operand};
  if (const ir::Load* node = as<ir::Load>(operation); node != nullptr && !node->is_volatile) {
    return Expression{Fetch{}, width(*node), node->address.base, node->address.offset};
  }
  return std::nullopt;
}

ir::Operation assignment(ir::VarId result, const Expression& expression);

// `operands` is the width of the left one.
Range range_of(const Expression& expression, Range left, Range right, ir::Width operands);

// x + 3 and x - 3 are one shape.
struct Displaced {
  ir::Operand base;
  std::int64_t distance;
};
std::optional<Displaced> as_displaced(const std::optional<Expression>& expression);
Expression displaced(ir::Operand base, std::int64_t distance, ir::Width width);

}  // namespace tacit::opt
