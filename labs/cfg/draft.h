// A grammar that is being changed. Private to the transformations.
#pragma once

#include <set>

#include "labs/cfg/grammar.h"

namespace tacit::labs {

class Draft {
 public:
  // Takes the rules that `keeps` says to.
  Draft(const Grammar& grammar, const std::function<bool(RuleId)>& keeps);

  std::vector<Symbols>& operator[](SymbolId nonterminal) { return alternatives_[nonterminal]; }
  // In the order in which they are listed, with the start symbol first.
  Symbols nonterminals() const;
  // A primed copy of a name, to be listed after it.
  SymbolId add_after(SymbolId parent);
  // Drops repeats, and counts the rules against the limit.
  void set(SymbolId nonterminal, const std::vector<Symbols>& alternatives);

  SymbolId start;
  // Leaves out what has come to derive nothing.
  Grammar finish() const;

 private:
  const Grammar& grammar_;
  IdVector<SymbolId, std::string> names_;
  std::set<std::string> taken_;
  IdVector<SymbolId, std::vector<Symbols>> alternatives_;
  IdVector<SymbolId, Symbols> children_;
  std::size_t rule_count_ = 0;
};

void check_rule_count(std::size_t count);

}  // namespace tacit::labs
