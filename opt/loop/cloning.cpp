#include "opt/loop/cloning.h"

#include <algorithm>

#include "opt/simplify/multiplication.h"

namespace tacit::opt {

using namespace ir;

std::optional<std::size_t> size_if_quick(const Function& function, const Loop& loop) {
  std::size_t size = 0;
  for (const BlockId id : loop.blocks) {
    if (is<Switch>(function.blocks[id].terminator)) return std::nullopt;
    ++size;
    for (const auto& [operation, line] : function.blocks[id].body) {
      const Binary* binary = as<Binary>(operation);
      if (is<Call>(operation) ||
          (binary != nullptr && traits_of(binary->op).family == Family::division))
        return std::nullopt;
      size += size_when_reduced(operation);
    }
  }
  return size;
}

LoopCopy copy_loop(Function& function, BlockEditor& editor, const Loop& loop) {
  std::vector<BlockId> as_written = loop.blocks;
  std::sort(as_written.begin(), as_written.end());
  LoopCopy copies;
  for (const BlockId id : as_written) copies[id] = editor.add_before(as_written.front());
  for (const BlockId id : as_written) {
    const Block& original = function.blocks[id];
    Block& copy = function.blocks[copies[id]];
    copy = {copy.label, original.body, original.terminator, original.terminator_line};
    for_each_target(copy.terminator, [&](BlockId& target) {
      if (target != loop.header && copies.contains(target)) target = copies[target];
    });
  }
  return copies;
}

BlockId peel_iteration(Function& function, BlockEditor& editor, const Loop& loop, BlockId latch,
                       BlockId last) {
  const LoopCopy copy = copy_loop(function, editor, loop);
  retarget(function.blocks[last].terminator, loop.header, copy.at(loop.header));
  return copy.at(latch);
}

}  // namespace tacit::opt
