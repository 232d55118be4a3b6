// The counters of a loop: variables that it changes only by adding constants to them.
#pragma once

#include <unordered_map>

#include "opt/context.h"

namespace tacit::opt {

// What `i = i + 2` adds to `i`. None for any other kind of operation.
std::optional<std::int64_t> step_of(const ir::Function& function, const ir::Operation& operation);

// The constant that a block leaves in a variable that is not address-taken, if it plainly does.
std::optional<ir::Constant> constant_at_end(const ir::Block& block, ir::VarId variable);

class InductionVariables {
 public:
  InductionVariables(const ir::Function& function, const ir::Loop& loop,
                     const IdVector<ir::VarId, bool>& address_taken);

  bool is_basic(const ir::Operand& operand) const;
  bool is_invariant(const ir::Operand& operand) const;
  bool is_address_taken(const ir::Operand& operand) const;
  // The blocks that step a counter, one entry for each step.
  const std::vector<ir::BlockId>& stepped_in(ir::VarId counter) const {
    return assignments_.at(counter).blocks;
  }

 private:
  struct Assignments {
    std::vector<ir::BlockId> blocks;
    bool are_all_steps = true;
  };

  const IdVector<ir::VarId, bool>& address_taken_;
  std::unordered_map<ir::VarId, Assignments> assignments_;
};

// Whether a block can leave a loop, and how many of its blocks can.
bool leaves(FunctionContext& context, ir::LoopId loop, ir::BlockId block);
std::size_t exit_count(FunctionContext& context, ir::LoopId loop);

// Whether every iteration of the loop that goes on to another passes through the block just once.
bool runs_once_an_iteration(FunctionContext& context, ir::LoopId loop, ir::BlockId block);

}  // namespace tacit::opt
