// Jump threading: a jump goes straight to where it would end up. See Muchnick, "Advanced Compiler
// Design and Implementation", 18.7.
//
//   goto L1;  ...  L1: goto L2                      =>    goto L2
//   t = 1;  goto L1;  ...  L1: if t != 0 goto L2    =>    t = 1;  goto L2
#include <algorithm>

#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

namespace {

// How far back from the end of a block the constant for a test is looked for.
constexpr std::size_t search_limit = 8;

// For each block, where its chain of empty blocks ends. A chain that runs in a circle, as in
// `for (;;);`, ends where it closes.
IdVector<BlockId, BlockId> destinations(const Function& function) {
  IdVector<BlockId, BlockId> destination;
  for (const BlockId id : function.blocks.ids()) destination.add(id);
  IdVector<BlockId, bool> is_seen(function.blocks.size());
  std::vector<BlockId> chain;
  for (BlockId end : function.blocks.ids()) {
    for (; !is_seen[end]; end = std::get<Jump>(function.blocks[end].terminator).target) {
      is_seen[end] = true;
      if (!function.blocks[end].body.empty() || !is<Jump>(function.blocks[end].terminator)) break;
      chain.push_back(end);
    }
    for (const BlockId link : chain) destination[link] = destination[end];
    chain.clear();
  }
  return destination;
}

std::optional<Constant> value_at_end(const Block& block, const Operand& operand) {
  if (const Constant* known = as<Constant>(operand)) return *known;
  for (std::size_t back = 1; back <= std::min(search_limit, block.body.size()); ++back) {
    const Operation& operation = block.body[block.body.size() - back].operation;
    const VarId* result = result_of(operation);
    if (result != nullptr && operand == Operand(*result)) {
      const Copy* copy = as<Copy>(operation);
      if (copy == nullptr || !is<Constant>(copy->source)) break;
      return std::get<Constant>(copy->source);
    }
    if (effects_of(operation).writes_memory) break;
  }
  return std::nullopt;
}

// Going past the test at the head of a loop would give the loop a second entry, unless this is its
// only one. That moves the test to the bottom, which the classroom level leaves where it was
// written.
bool may_go_past(FunctionContext& context, BlockId block) {
  const FlowGraph& graph = context.graph();
  const std::span<const BlockId> before = graph.predecessors(block);
  const std::size_t entries = std::count_if(before.begin(), before.end(), [&](BlockId from) {
    return graph.rank(from) < graph.rank(block);
  });
  return entries == before.size() || (entries == 1 && context.tuning.favours_size);
}

std::optional<BlockId> decided_target(FunctionContext& context, const Block& block, BlockId next) {
  const Branch* branch = as<Branch>(context.function.blocks[next].terminator);
  if (branch == nullptr || !context.function.blocks[next].body.empty()) return std::nullopt;
  const std::optional<Constant> left = value_at_end(block, branch->left);
  const std::optional<Constant> right = value_at_end(block, branch->right);
  if (!left || !right || !may_go_past(context, next)) return std::nullopt;
  return evaluate(branch->comparison, *left, *right) == constant(1) ? branch->if_true
                                                                    : branch->if_false;
}

std::optional<BlockId> sole_target(const Terminator& terminator) {
  std::optional<BlockId> first;
  bool are_all_same = true;
  for_each_target(terminator, [&](BlockId target) {
    first = first.value_or(target);
    are_all_same = are_all_same && first == target;
  });
  return are_all_same ? first : std::nullopt;
}

}  // namespace

bool thread_jumps(FunctionContext& context) {
  const IdVector<BlockId, BlockId> destination = destinations(context.function);
  bool changed = false;
  for (const BlockId id : context.graph().reverse_postorder()) {
    Block& block = context.function.blocks[id];
    if (destination[id] != id) continue;
    std::string before = context.show(block.terminator);
    bool is_threaded = false;
    for_each_target(block.terminator, [&](BlockId& target) {
      const BlockId end =
          decided_target(context, block, destination[target]).value_or(destination[target]);
      is_threaded = is_threaded || target != end;
      target = end;
    });
    if (const std::optional<BlockId> only = sole_target(block.terminator);
        only && !is<Jump>(block.terminator)) {
      block.terminator = Jump{*only};
      is_threaded = true;
    }
    if (!is_threaded) continue;
    context.record("jump threading", block.terminator_line, std::move(before),
                   "it goes straight to where it would end up");
    changed = true;
  }
  if (changed) context.forget_control_flow();
  return changed;
}

}  // namespace tacit::opt
