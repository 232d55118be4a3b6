// The ACTION table. Cells are read off the automaton when they are asked for, but for those with
// several actions, which precedence may settle.
#pragma once

#include <map>
#include <variant>

#include "labs/parsing/lr/automaton.h"

namespace tacit::labs {

struct Shift {
  StateId target;
  bool operator==(const Shift&) const = default;
};
struct Accept {
  bool operator==(const Accept&) const = default;
};
struct Reduce {
  RuleId rule;
  bool operator==(const Reduce&) const = default;
};
using Action = std::variant<Shift, Accept, Reduce>;
// The first is yacc's choice: a shift before a reduction, and an earlier rule before a later.
using Actions = std::vector<Action>;

std::string text_of(const Action& action);  // s3, r2 or acc

struct LrConflict {
  StateId state;
  SymbolId terminal;
  Actions actions;
};

class LrTable {
 public:
  LrTable(const Grammar& grammar, LrAutomaton automaton,
          Declarations declarations = Declarations::obeyed);

  const Grammar& grammar() const { return grammar_; }
  const LrAutomaton& automaton() const { return automaton_; }
  Actions actions(StateId state, SymbolId terminal) const;

  // A cell each, in order.
  const std::vector<LrConflict>& conflicts() const { return conflicts_; }
  // As bison counts: a cell with a shift and three reductions is one of the first and two of the
  // second.
  std::size_t shift_reduce_count() const;
  std::size_t reduce_reduce_count() const;
  std::size_t settled_count() const { return settled_.size(); }

 private:
  Actions unsettled_actions(StateId state, SymbolId terminal) const;
  void examine(StateId state, SymbolId terminal, Declarations declarations);

  const Grammar& grammar_;
  LrAutomaton automaton_;
  std::vector<LrConflict> conflicts_;
  std::map<std::pair<StateId, SymbolId>, Actions> settled_;
};

}  // namespace tacit::labs
