// What is known at one point of a function: how each variable was computed, what range it lies in,
// and which expressions are available.
//
// Nothing is searched for when a variable changes. Each fact has the time it was learnt, each
// variable the time it last changed, and a fact holds while it is newer than all that it mentions.
// A walk down the dominator tree goes back up by undoing what it has learnt since a mark.
#pragma once

#include "ir/analysis/aliases.h"
#include "opt/analysis/expression.h"
#include "opt/analysis/interval.h"

namespace tacit::opt {

class AvailableExpressions {
 public:
  struct Mark {
    std::size_t changes;
    std::size_t availables;
    std::uint32_t pointer_store;
    std::uint32_t escaping_store;
    std::uint32_t call;
    std::uint32_t forgotten;
  };

  AvailableExpressions(const ir::Function& function, const ir::Aliases& aliases);

  // What a variable holds, in terms of operands that have not changed since; or null.
  const Expression* definition(const ir::Operand& operand) const;
  bool is_defined_in_this_block(ir::VarId variable) const;
  // An operand that holds the value of the expression now.
  std::optional<ir::Operand> holder(const Expression& expression) const;
  bool was_set_before_a_call(ir::VarId variable) const { return state(variable).changed < call_; }
  Range range(const ir::Operand& operand) const;
  Range range(const Expression& expression) const;

  void enter_block() { block_start_ = ++now_; }
  void learn(const ir::Operation& operation);
  void learn_range(ir::VarId variable, Range bounds);
  void learn_that(ir::BinaryOp comparison, const ir::Operand& left, const ir::Operand& right);
  // For an operation that may or may not have run.
  void forget_effects_of(const ir::Operation& operation);
  void forget_everything();

  Mark mark() const {
    return {undo_.size(), availables_.size(), pointer_store_, escaping_store_, call_, forgotten_};
  }
  void go_back_to(const Mark& mark);

 private:
  using Time = std::uint32_t;
  static constexpr std::uint32_t nowhere = UINT32_MAX;

  struct State {
    Time changed = 0;
    Time bounded = 0;  // when `range` was learnt, or 0
    Range range{};
    std::uint32_t definition = nowhere;        // these two are places in availables_
    std::uint32_t latest_available = nowhere;  // of those that are filed under this variable
  };
  struct Available {
    Expression expression;
    ir::Operand holder;
    Time learnt;
    std::uint32_t previous;
  };

  const State& state(ir::VarId variable) const;
  State& edit(ir::VarId variable);
  Time last_change(ir::VarId variable) const;
  bool is_unchanged_since(const ir::Operand& operand, Time time) const;
  bool holds(const Available& fact) const;
  void note_available(const Expression& expression, const ir::Operand& holder);
  void note_range(const ir::Operand& operand, Range range);

  const ir::Function& function_;
  const ir::Aliases& aliases_;
  IdVector<ir::VarId, State> states_;
  std::vector<Available> availables_;
  std::vector<std::pair<ir::VarId, State>> undo_;
  Time now_ = 1;
  Time block_start_ = 0;
  Time forgotten_ = 0;       // nothing from before this holds
  Time call_ = 0;            // the last call
  Time pointer_store_ = 0;   // the last store through a pointer
  Time escaping_store_ = 0;  // the last change to anything that a pointer can lead to
};

}  // namespace tacit::opt
