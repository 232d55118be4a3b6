// A number that is below a range, less the start of the range and read without its sign, is larger
// than any within it. So one test does for both ends. See Warren, "Hacker's Delight", 4-1.
//
//   if x < 0 goto L;  if x >= 40 goto L      =>    if unsigned x > 39 goto L
//   if c < 97 goto L;  if c > 122 goto L     =>    t = c - 97;  if unsigned t > 25 goto L
#include "opt/analysis/expression.h"
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

// A comparison with a constant, as the place where it cuts the numbers in two.
struct Cut {
  VarId subject;
  bool is_unsigned;
  std::int64_t first_above;
  BlockId below;
  BlockId above;
};

std::optional<Cut> as_cut(const Terminator& terminator) {
  const Branch* branch = as<Branch>(terminator);
  if (branch == nullptr || !is<VarId>(branch->left) || !is<Constant>(branch->right))
    return std::nullopt;
  const bool is_unsigned = traits_of(branch->comparison).is_unsigned;
  const Constant known = std::get<Constant>(branch->right);
  const std::int64_t value = is_unsigned ? std::int64_t{known.as_unsigned()} : known.value;
  const VarId subject = std::get<VarId>(branch->left);
  const std::string_view sign = traits_of(branch->comparison).spelling;
  if (sign == "<" || sign == "<=")
    return Cut{subject, is_unsigned, value + (sign == "<=" ? 1 : 0), branch->if_true,
               branch->if_false};
  if (sign == ">" || sign == ">=")
    return Cut{subject, is_unsigned, value + (sign == ">" ? 1 : 0), branch->if_false,
               branch->if_true};
  return std::nullopt;
}

// Whether the test at the end of `second` goes on from the one in `first`, to check its other end.
bool join(FunctionContext& context, Block& first, const Cut& cut, BlockId second) {
  Function& function = context.function;
  const std::optional<Cut> other = as_cut(function.blocks[second].terminator);
  if (!other || !function.blocks[second].body.empty() || other->subject != cut.subject ||
      other->is_unsigned != cut.is_unsigned)
    return false;
  const Cut& low = second == cut.above ? cut : *other;
  const Cut& high = second == cut.above ? *other : cut;
  const Width width = function.width_of(cut.subject);
  // A subtraction of longs takes as long as their comparison.
  if (low.below != high.above || low.first_above >= high.first_above ||
      (low.first_above != 0 && width == Width::dword))
    return false;

  const std::string before =
      context.show(first.terminator) + "; " + context.show(function.blocks[second].terminator);
  std::string after;
  VarId tested = cut.subject;
  if (low.first_above != 0) {
    tested = function.new_temporary(width);
    first.body.push_back({assignment(tested, displaced(cut.subject, -low.first_above, width)),
                          first.terminator_line});
    after = context.show(first.body.back().operation) + "; ";
  }
  const BlockId within = second == cut.above ? high.below : low.above;
  first.terminator =
      Branch{BinaryOp::below_equal, tested, constant(high.first_above - 1 - low.first_above, width),
             within, low.below};
  context.record("range check", first.terminator_line, before,
                 after + context.show(first.terminator));
  return true;
}

}  // namespace

bool join_range_checks(FunctionContext& context) {
  bool changed = false;
  for (Block& block : context.function.blocks) {
    const std::optional<Cut> cut = as_cut(block.terminator);
    if (cut && (join(context, block, *cut, cut->above) || join(context, block, *cut, cut->below)))
      changed = true;
  }
  if (changed) context.forget_control_flow();
  return changed;
}

}  // namespace tacit::opt
