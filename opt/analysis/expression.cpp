#include "opt/analysis/expression.h"

namespace tacit::opt {

using namespace ir;

std::optional<Expression> expression_of(const Function& function, const Operation& operation) {
  const auto width = [&](const auto& node) { return function.variables[node.result].shape.width; };
  if (const Binary* node = as<Binary>(operation)) {
    return Expression{node->op, width(*node), node->left, node->right};
  }
  if (const Copy* node = as<Copy>(operation)) return just(node->source, width(*node));
  if (const Unary* node = as<Unary>(operation))
    return Expression{node->op, width(*node), node->operand};
  if (const Load* node = as<Load>(operation); node != nullptr && !node->is_volatile) {
    return Expression{Fetch{}, width(*node), node->address.base, node->address.offset};
  }
  return std::nullopt;
}

Operation assignment(VarId result, const Expression& expression) {
  const Operand& left = expression.left;
  return match(
      expression.op,
      [&](Identity) -> Operation {
        return Copy{result, left};
      },
      [&](UnaryOp op) -> Operation {
        return Unary{result, op, left};
      },
      [&](BinaryOp op) -> Operation {
        return Binary{result, op, left, expression.right};
      },
      [&](Fetch) -> Operation {
        return Load{result, {left, expression.right}};
      });
}

Range range_of(const Expression& expression, Range left, Range right, Width operands) {
  return match(
      expression.op, [&](Identity) { return left; },
      [&](UnaryOp op) { return range_of(op, left, operands, expression.width); },
      [&](BinaryOp op) { return range_of(op, left, right, operands); },
      [&](Fetch) { return any_value(expression.width); });
}

std::optional<Displaced> as_displaced(const std::optional<Expression>& expression) {
  if (!expression) return std::nullopt;
  const Constant* step = as<Constant>(expression->right);
  if (step == nullptr) return std::nullopt;
  const std::int64_t distance = step->value;
  if (expression->applies(BinaryOp::add)) return Displaced{expression->left, distance};
  if (expression->applies(BinaryOp::subtract)) return Displaced{expression->left, -distance};
  return std::nullopt;
}

Expression displaced(Operand base, std::int64_t distance, Width width) {
  const Constant step = constant(distance, width);
  if (step.value == 0) return just(base, width);
  if (step.value > 0) return {BinaryOp::add, width, base, step};
  return {BinaryOp::subtract, width, base, constant(-distance, width)};
}

}  // namespace tacit::opt
