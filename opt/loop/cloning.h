// Copying the iterations of a loop, for the two kinds of unrolling.
#pragma once

#include <unordered_map>

#include "ir/analysis/loops.h"
#include "ir/block_editor.h"

namespace tacit::opt {

// Of a step, a test and a jump back: what a copy of the body saves.
constexpr double clocks_of_loop_control = 24;

// About how many instructions an iteration will come to. None if it calls, divides or switches,
// beside which the loop's own test costs little.
std::optional<std::size_t> size_if_quick(const ir::Function& function, const ir::Loop& loop);

using LoopCopy = std::unordered_map<ir::BlockId, ir::BlockId>;

// Puts a copy of one iteration before the loop. Nothing leads to it yet, and it goes on to the
// loop.
LoopCopy copy_loop(ir::Function& function, ir::BlockEditor& editor, const ir::Loop& loop);

// Puts a copy of one iteration between the block `last` and the loop. Gives the copy of the latch.
ir::BlockId peel_iteration(ir::Function& function, ir::BlockEditor& editor, const ir::Loop& loop,
                           ir::BlockId latch, ir::BlockId last);

}  // namespace tacit::opt
