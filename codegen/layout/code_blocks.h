// A function's instructions while they are still in blocks, before any jump has been chosen.
#pragma once

#include <vector>

#include "codegen/machine.h"
#include "ir/instructions.h"
#include "support/containers/id_vector.h"
#include "x86/costs.h"

namespace tacit::codegen {

// A jump by the index to one of the targets, or else, if the flags say "above or equal", away.
struct Dispatch {
  Reg index;
  LabelId table;
  std::vector<ir::BlockId> targets;
  ir::BlockId otherwise;
};

struct CodeBlock {
  std::vector<Instruction> code;
  ir::Terminator terminator;  // of a branch, only the targets count
  Condition condition{};
  Line line = Line::none;
  double runs = 0;  // these two are as Frequencies guessed them
  double chance_true = 1;
  bool is_unrolled = false;          // it heads a loop that the optimiser has dealt with
  RegSet spare;                      // the registers that hold nothing at the end
  std::optional<Dispatch> dispatch;  // with this, the terminator has no targets
};
using CodeBlocks = IdVector<ir::BlockId, CodeBlock>;

constexpr int jump_bytes = 2;

// With its terminator, if that needs just one short jump.
inline int bytes_in(const CodeBlock& block) {
  constexpr int dispatch_bytes = 8;
  int bytes = block.dispatch ? dispatch_bytes : is<ir::Return>(block.terminator) ? 0 : jump_bytes;
  for (const Instruction& instruction : block.code) bytes += bytes_of(instruction);
  return bytes;
}

void for_each_successor(const CodeBlock& block, auto visit) {
  for_each_target(block.terminator, visit);
  if (!block.dispatch) return;
  visit(block.dispatch->otherwise);
  for (const ir::BlockId target : block.dispatch->targets) visit(target);
}

}  // namespace tacit::codegen
