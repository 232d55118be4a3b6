// Adds and moves blocks without disturbing the ids that analyses use. The listing is put in order
// only at the end.
#pragma once

#include <map>

#include "ir/program.h"

namespace tacit::ir {

class BlockEditor {
 public:
  explicit BlockEditor(Function& function) : function_(function) {}

  // `anchor` is one of the blocks that the function had to begin with, and means its old place.
  BlockId add_before(BlockId anchor);
  BlockId add_after(BlockId anchor);
  void move_after(BlockId block, BlockId anchor);

  // Gives a new block, which the edges from one block to another go through once the edit is
  // finished.
  BlockId split_edge(BlockId from, BlockId to);

  // Says whether anything was added or moved.
  bool finish();

 private:
  struct Placement {
    BlockId block;
    BlockId anchor;
    bool is_after;
  };

  Function& function_;
  std::vector<Placement> placements_;
  std::map<BlockId, std::map<BlockId, BlockId>> detours_;  // by where an edge starts and ends
};

void retarget(Terminator& terminator, BlockId from, BlockId to);

}  // namespace tacit::ir
