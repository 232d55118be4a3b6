// Adds and moves blocks without disturbing the ids that analyses use. The listing is put in order
// only at the end.
#pragma once

#include "ir/program.h"

namespace tacit::opt {

class BlockEditor {
 public:
  explicit BlockEditor(ir::Function& function) : function_(function) {}

  // `anchor` is one of the blocks that the function had to begin with, and means its old place.
  ir::BlockId add_before(ir::BlockId anchor);
  ir::BlockId add_after(ir::BlockId anchor);
  void move_after(ir::BlockId block, ir::BlockId anchor);

  // Sends the edges from one block to another through a new block.
  ir::BlockId split_edge(ir::BlockId from, ir::BlockId to);

  // Says whether anything was added or moved.
  bool finish();

 private:
  struct Placement {
    ir::BlockId block;
    ir::BlockId anchor;
    bool is_after;
  };

  ir::Function& function_;
  std::vector<Placement> placements_;
};

void retarget(ir::Exit& exit, ir::BlockId from, ir::BlockId to);

}  // namespace tacit::opt
