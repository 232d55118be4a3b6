// A negative number, read without its sign, is larger than any natural one. So one test does for
// both ends of a range that starts at zero.
//
//   if x < 0 goto L;  if x >= 40 goto L    =>    if unsigned x >= 40 goto L
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

// A signed comparison with a constant, turned so that it is true of the smaller numbers.
std::optional<Branch> as_upper_limit(const Terminator& terminator) {
  const Branch* branch = as<Branch>(terminator);
  if (branch == nullptr || !is<Constant>(branch->right)) return std::nullopt;
  const auto& [op, left, right, if_true, if_false] = *branch;
  if (op == BinaryOp::less || op == BinaryOp::less_equal) return *branch;
  if (op != BinaryOp::greater && op != BinaryOp::greater_equal) return std::nullopt;
  return Branch{negated(op), left, right, if_false, if_true};
}

bool tests_sign(const Branch& test) {
  return test.comparison == BinaryOp::less && is_constant(test.right, 0);
}

std::optional<Branch> joined(const Branch& sign, const Branch& limit) {
  if (!tests_sign(sign) || sign.left != limit.left || sign.if_true != limit.if_false ||
      std::get<Constant>(limit.right).value < 0)
    return std::nullopt;
  const BinaryOp op = limit.comparison == BinaryOp::less ? BinaryOp::below : BinaryOp::below_equal;
  return Branch{op, limit.left, limit.right, limit.if_true, limit.if_false};
}

}  // namespace

bool join_range_checks(FunctionContext& context) {
  bool changed = false;
  for (Block& block : context.function.blocks) {
    const std::optional<Branch> sign = as_upper_limit(block.terminator);
    if (!sign || !context.function.blocks[sign->if_false].body.empty()) continue;
    const std::optional<Branch> limit =
        as_upper_limit(context.function.blocks[sign->if_false].terminator);
    const std::optional<Branch> both = limit ? joined(*sign, *limit) : std::nullopt;
    if (!both) continue;
    const std::string before = context.show(block.terminator) + "; " +
                               context.show(context.function.blocks[sign->if_false].terminator);
    block.terminator = *both;
    context.record("range check", block.terminator_line, before, context.show(block.terminator));
    changed = true;
  }
  if (changed) context.forget_control_flow();
  return changed;
}

}  // namespace tacit::opt
