// A function's instructions while they are still in blocks, before any jump has been chosen.
#pragma once

#include <vector>

#include "codegen/machine.h"
#include "ir/instructions.h"
#include "support/containers/id_vector.h"
#include "x86/costs.h"

namespace tacit::codegen {

struct CodeBlock {
  std::vector<Instruction> code;
  ir::Terminator terminator;  // of a branch, only the targets count
  Condition condition{};
  Line line = Line::none;
  double runs = 0;  // these two are as Frequencies guessed them
  double chance_true = 1;
  LabelId table{};  // of a switch, whose cases are its entries; copies of the block share it
};
using CodeBlocks = IdVector<ir::BlockId, CodeBlock>;

// The code for a switch jumps here if its index is past the table. Layout puts in the real label.
constexpr LabelId default_label{UINT32_MAX - 1};

constexpr int jump_bytes = 2;

// With its terminator, if that needs just one short jump.
inline int bytes_in(const CodeBlock& block) {
  int bytes = is<ir::Jump>(block.terminator) || is<ir::Branch>(block.terminator) ? jump_bytes : 0;
  for (const Instruction& instruction : block.code) bytes += bytes_of(instruction);
  return bytes;
}

}  // namespace tacit::codegen
