// A block that can be entered only by one jump becomes part of the block that jumps. See Muchnick,
// "Advanced Compiler Design and Implementation", 18.2, on straightening.
//
//   goto L1;  ...  L1: x = 1    =>    x = 1;  ...
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

bool merge_blocks(FunctionContext& context) {
  Function& function = context.function;
  const FlowGraph& graph = context.graph();
  IdVector<BlockId, bool> is_absorbed(graph.size());
  bool changed = false;
  for (const BlockId id : graph.reverse_postorder()) {
    if (is_absorbed[id]) continue;
    Block& block = function.blocks[id];
    for (const Jump* jump = nullptr; (jump = as<Jump>(block.terminator)) != nullptr &&
                                     graph.predecessors(jump->target).size() == 1;) {
      is_absorbed[jump->target] = changed = true;
      Block& next = function.blocks[jump->target];
      std::move(next.body.begin(), next.body.end(), std::back_inserter(block.body));
      block.terminator = next.terminator;
      block.terminator_line = next.terminator_line;
    }
  }
  if (!changed) return false;
  std::vector<BlockId> kept;
  for (const BlockId id : function.blocks.ids()) {
    if (graph.is_reachable(id) && !is_absorbed[id]) kept.push_back(id);
  }
  function.arrange_blocks(kept);
  context.forget_control_flow();
  return true;
}

}  // namespace tacit::opt
