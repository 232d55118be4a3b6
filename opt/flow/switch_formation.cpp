// A long row of tests of one variable for equality becomes a switch, for which the back end can
// make a jump table or a binary search.
//
//   if x == 1 goto A;  if x == 2 goto B;  ...    =>    switch x;  case 1 goto A;  case 2 goto B;
//   ...
#include <unordered_set>

#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

struct EqualityTest {
  VarId subject;
  Case if_equal;
  BlockId otherwise;
};

std::optional<EqualityTest> as_equality_test(const Terminator& terminator) {
  const Branch* branch = as<Branch>(terminator);
  if (branch == nullptr || !is<VarId>(branch->left) || !is<Constant>(branch->right))
    return std::nullopt;
  const VarId subject = std::get<VarId>(branch->left);
  const Constant value = std::get<Constant>(branch->right);
  if (branch->comparison == BinaryOp::equal)
    return EqualityTest{subject, {value, branch->if_true}, branch->if_false};
  if (branch->comparison != BinaryOp::not_equal) return std::nullopt;
  return EqualityTest{subject, {value, branch->if_false}, branch->if_true};
}

// Every test after the first must be all that its block does.
Switch row_from(const Function& function, const EqualityTest& first,
                IdVector<BlockId, bool>& is_seen) {
  Switch row{first.subject, {first.if_equal}, first.otherwise};
  std::unordered_set<std::int32_t> values{first.if_equal.value.value};
  while (!is_seen[row.otherwise] && function.blocks[row.otherwise].body.empty()) {
    const std::optional<EqualityTest> next =
        as_equality_test(function.blocks[row.otherwise].terminator);
    if (!next || next->subject != first.subject) break;
    is_seen[row.otherwise] = true;
    if (values.insert(next->if_equal.value.value).second) row.cases.push_back(next->if_equal);
    row.otherwise = next->otherwise;
  }
  return row;
}

}  // namespace

bool form_switches(FunctionContext& context) {
  IdVector<BlockId, bool> is_seen(context.function.blocks.size());
  bool changed = false;
  for (const BlockId id : context.graph().reverse_postorder()) {
    Block& block = context.function.blocks[id];
    const std::optional<EqualityTest> first = as_equality_test(block.terminator);
    if (!first || is_seen[id]) continue;
    is_seen[id] = true;
    Switch row = row_from(context.function, *first, is_seen);
    if (row.cases.size() < fewest_switch_cases) continue;
    const std::string before = context.show(block.terminator) + "; ...";
    block.terminator = std::move(row);
    context.record("switch formation", block.terminator_line, before,
                   context.show(block.terminator));
    changed = true;
  }
  if (changed) context.forget_control_flow();
  return changed;
}

}  // namespace tacit::opt
