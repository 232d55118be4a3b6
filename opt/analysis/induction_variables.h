// The induction variables of a loop. A basic one, or counter, changes only by having constants
// added. A derived one is a counter times a constant, plus something that the loop does not change.
// See Aho, Lam, Sethi and Ullman, "Compilers", 9.1.8.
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

struct Linear {
  ir::VarId counter;
  std::uint16_t scale;
  std::vector<std::size_t> recipe;  // the places in the block of what computes it, in order
  bool is_current = true;           // the counter has not been stepped since
};

// The derived induction variables of one block, as far as it has been read.
class DerivedVariables {
 public:
  DerivedVariables(const ir::Function& function, const InductionVariables& induction)
      : function_(function), induction_(induction) {}

  // Takes the block's next operation, and says whether that gives a derived variable.
  bool read(const ir::Operation& operation);
  // A counter has an empty recipe.
  std::optional<Linear> of(const ir::Operand& operand) const;

 private:
  std::optional<Linear> computed_by(const ir::Operation& operation) const;
  std::optional<Linear> sum(const ir::Binary& binary) const;

  const ir::Function& function_;
  const InductionVariables& induction_;
  std::size_t position_ = 0;
  struct Known {
    Linear value;
    std::size_t position;
  };
  std::unordered_map<ir::VarId, Known> known_;
  std::unordered_map<ir::VarId, std::size_t> last_steps_;  // by counter
};

// Whether a block can leave a loop, and how many of its blocks can.
bool leaves(FunctionContext& context, ir::LoopId loop, ir::BlockId block);
std::size_t exit_count(FunctionContext& context, ir::LoopId loop);

// Whether every iteration of the loop that goes on to another passes through the block just once.
bool runs_once_an_iteration(FunctionContext& context, ir::LoopId loop, ir::BlockId block);

}  // namespace tacit::opt
