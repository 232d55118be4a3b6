// A counted loop is an innermost one that goes round from one block, for as long as a counter
// compares in some way with a bound that the loop does not change.
#pragma once

#include "opt/analysis/induction_variables.h"

namespace tacit::opt {

struct CountedLoop {
  ir::BlockId latch;
  ir::BlockId exit;
  // It goes round while `counter + lead comparison bound`, with the counter as the iteration found
  // it.
  ir::VarId counter;
  std::int32_t lead;  // no steps, one or two
  ir::BinaryOp comparison;
  ir::Operand bound;
  std::int32_t stride;  // towards the bound, if that has a direction
  bool has_other_exits;
  std::optional<std::uint32_t>
      trip_count;  // if the counter starts from a constant, and the bound is one
};

std::optional<CountedLoop> as_counted(FunctionContext& context, ir::LoopId id,
                                      const InductionVariables& induction);

// What a counter gains on each iteration, if it is stepped just once on every one.
std::optional<std::int32_t> stride_of(FunctionContext& context, ir::LoopId id,
                                      const InductionVariables& induction, ir::VarId counter);

}  // namespace tacit::opt
