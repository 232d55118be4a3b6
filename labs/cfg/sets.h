// FIRST(A) is the terminals that can start what A derives. FOLLOW(A) is those that can come just
// after A in a sentential form.
#pragma once

#include "labs/cfg/set_table.h"

namespace tacit::labs {

// The textbook's algorithm takes all the rules, so a useless one can add to a set. LL(1) and SLR
// tables do the same, to match those that are worked by hand.
enum class RulesUsed : std::uint8_t { all, useful };

class Sets {
 public:
  Sets(const Grammar& grammar, RulesUsed used);

  ConstSymbolSet first(SymbolId symbol) const { return first_[symbol]; }
  ConstSymbolSet follow(SymbolId symbol) const { return follow_[symbol]; }

  // Adds FIRST of a string to a set, and says whether the string is nullable.
  bool add_first(std::span<const SymbolId> string, SymbolSet set) const;
  bool can_start(std::span<const SymbolId> string, SymbolId terminal) const;

 private:
  const Grammar& grammar_;
  SetTable<SymbolId> first_;
  SetTable<SymbolId> follow_;
};

bool is_nullable(const Grammar& grammar, std::span<const SymbolId> string);

// The nonterminals with A ⇒+ A, and those with A ⇒+ A α.
Symbols cyclic_symbols(const Grammar& grammar);
Symbols left_recursive_symbols(const Grammar& grammar);

}  // namespace tacit::labs
