#include "ir/block_editor.h"

#include <algorithm>

namespace tacit::ir {

void retarget(Terminator& terminator, BlockId from, BlockId to) {
  for_each_target(terminator, [&](BlockId& target) {
    if (target == from) target = to;
  });
}

BlockId BlockEditor::add_before(BlockId anchor) {
  return placements_.emplace_back(Placement{function_.new_block(), anchor, false}).block;
}

BlockId BlockEditor::add_after(BlockId anchor) {
  return placements_.emplace_back(Placement{function_.new_block(), anchor, true}).block;
}

void BlockEditor::move_after(BlockId block, BlockId anchor) {
  placements_.push_back({block, anchor, true});
}

BlockId BlockEditor::split_edge(BlockId from, BlockId to) {
  const BlockId between = add_before(to);
  function_.blocks[between].terminator = Jump{to};
  function_.blocks[between].terminator_line = function_.blocks[from].terminator_line;
  detours_[from][to] = between;
  return between;
}

bool BlockEditor::finish() {
  if (placements_.empty()) return false;
  for (const auto& entry : std::exchange(detours_, {})) {
    for_each_target(function_.blocks[entry.first].terminator, [&](BlockId& target) {
      if (const auto detour = entry.second.find(target); detour != entry.second.end())
        target = detour->second;
    });
  }
  IdVector<BlockId, std::size_t> keys;
  std::vector<BlockId> order;
  for (const BlockId id : function_.blocks.ids()) order.push_back(keys.add(3 * index_of(id) + 1));
  for (const auto& [block, anchor, is_after] : placements_) {
    keys[block] = 3 * index_of(anchor) + (is_after ? 2 : 0);
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](BlockId a, BlockId b) { return keys[a] < keys[b]; });
  function_.arrange_blocks(order);
  placements_.clear();
  return true;
}

}  // namespace tacit::ir
