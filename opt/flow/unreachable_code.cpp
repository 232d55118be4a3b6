// Unreachable code: a block that no path from the entry leads to goes.
#include "opt/passes.h"

namespace tacit::opt {

using namespace ir;

bool remove_unreachable_code(Workspace& work) {
  const FlowGraph& graph = work.graph();
  if (graph.forward_order().size() == graph.size()) return false;
  std::vector<BlockId> kept;
  for (const BlockId id : work.function.blocks.ids()) {
    const Block& block = work.function.blocks[id];
    if (graph.is_reachable(id)) {
      kept.push_back(id);
    } else if (!block.body.empty()) {
      work.record("unreachable code", block.body.front().line, work.show(block), "");
    }
  }
  work.function.arrange_blocks(kept);
  work.forget_control_flow();
  return true;
}

}  // namespace tacit::opt
