// The one budget for all that makes code longer to make it quicker: inlining, unrolling, peeling
// and the copying of blocks. Offers come one at a time, so the price of a byte rises as the budget
// is spent. Code that seldom runs is soon priced out, and room is left for a busy loop that comes
// late. This is the usual threshold rule for the online knapsack problem.
#pragma once

#include "ir/analysis/call_graph.h"

namespace tacit::ir {

// What a three-address instruction is taken to become.
constexpr int bytes_per_instruction = 4;

class GrowthBudget {
 public:
  explicit GrowthBudget(int bytes) : bytes_(bytes) {}
  // What a program is allowed when memory is not short.
  static GrowthBudget ample_for(const Program& program);

  // Spends the bytes, if they are worth the clocks that they save in a whole run.
  bool grant(int bytes, double clocks_saved);
  int spent() const { return spent_; }
  int left() const { return bytes_ - spent_; }

 private:
  int bytes_;
  int spent_ = 0;
};

// A guess at how often code runs that is in so many loops.
double runs_at_depth(std::uint32_t depth);

// Sets each function's `expected_calls`.
void estimate_calls(Program& program, const CallGraph& calls);

}  // namespace tacit::ir
