// Unreachable code: a block that no path from the entry leads to goes. See Muchnick, "Advanced
// Compiler Design and Implementation", 18.1.
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

bool remove_unreachable_code(FunctionContext& context) {
  const FlowGraph& graph = context.graph();
  if (graph.reverse_postorder().size() == graph.size()) return false;
  std::vector<BlockId> kept;
  for (const BlockId id : context.function.blocks.ids()) {
    const Block& block = context.function.blocks[id];
    if (graph.is_reachable(id)) {
      kept.push_back(id);
    } else if (!block.body.empty()) {
      context.record("unreachable code", block.body.front().line, context.show(block), "");
    }
  }
  context.function.arrange_blocks(kept);
  context.forget_control_flow();
  return true;
}

}  // namespace tacit::opt
