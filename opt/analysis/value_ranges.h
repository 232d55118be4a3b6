// The range of every variable where each block begins, by abstract interpretation. The function is
// swept in reverse postorder with intervals in place of values. What comes round a loop is widened
// to the next of a few round numbers until it stops growing, and two more sweeps take back the
// excess. See Cousot and Cousot, "Abstract Interpretation" (1977).
//
//   i = 0;  L1: ...  i = i + 1;  if i < 100 goto L1        at L1, i is between 0 and 99
#pragma once

#include "ir/analysis/liveness.h"
#include "opt/analysis/interval.h"
#include "opt/context.h"

namespace tacit::opt {

// Only variables that are not address-taken are followed. Rewriting does not outdate it, since that
// leaves each variable the values that it had.
class ValueRanges {
 public:
  explicit ValueRanges(FunctionContext& context);

  void for_each_on_entry(ir::BlockId block, auto visit) const {
    const std::span<const ir::VarId> live = liveness_.live_in(block);
    for (std::size_t i = 0; i < entries_[block].size(); ++i) {
      if (!is_unfollowed_[live[i]]) visit(live[i], entries_[block][i]);
    }
  }

 private:
  // One range for each variable that is live into a block. It is empty until something arrives.
  using State = std::vector<Range>;

  void find_what_loops_assign();
  void sweep();
  bool widen();
  void enter(ir::BlockId block);
  void leave(ir::BlockId block);
  void arrive(ir::BlockId from, ir::BlockId to);
  Range range(const ir::Operand& operand) const;

  FunctionContext& context_;
  const ir::Function& function_;
  const ir::Liveness<ir::VarId>& liveness_;
  IdVector<ir::VarId, bool> is_unfollowed_;
  // For the header of a loop, which of its live variables the loop assigns.
  IdVector<ir::BlockId, std::vector<bool>> is_assigned_;
  IdVector<ir::BlockId, State> entries_;
  IdVector<ir::BlockId, State> assumed_back_;  // what the edges that go back are taken to bring
  IdVector<ir::BlockId, State> found_back_;    // and what the last sweep found that they do
  IdVector<ir::VarId, Range> now_;
};

}  // namespace tacit::opt
