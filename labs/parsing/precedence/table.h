// Floyd's operator-precedence relations. LEADING(A) is the terminals that can be the first terminal
// in what A derives, and TRAILING(A) those that can be the last. Then, in a right side,
//
//   a b  or  a B b   gives   a ≐ b
//   a B              gives   a ⋖ LEADING(B)
//   A b              gives   TRAILING(A) ⋗ b
#pragma once

#include <map>

#include "labs/cfg/set_table.h"
#include "labs/parsing/parser.h"

namespace tacit::labs {

enum class Relation : std::uint8_t { yields, equals, takes };

std::string_view sign_of(Relation relation);

struct Entry {
  Relation relation;
  RuleId rule;  // the first that gives it
};

// The first useful rule that is empty or has two nonterminals side by side.
std::optional<RuleId> first_non_operator_rule(const Grammar& grammar);

inline std::string_view why_not_operator_rule(const Rule& rule) {
  return rule.right.empty() ? "is empty" : "has two nonterminals side by side";
}

class PrecedenceTable {
 public:
  // It must be an operator grammar. %left and its like may settle conflicts.
  PrecedenceTable(const Grammar& grammar, Declarations declarations = Declarations::obeyed);

  const Grammar& grammar() const { return grammar_; }
  ConstSymbolSet leading(SymbolId nonterminal) const { return leading_[nonterminal]; }
  ConstSymbolSet trailing(SymbolId nonterminal) const { return trailing_[nonterminal]; }
  // In the order of Relation, so that shifting comes first.
  std::span<const Entry> cell(SymbolId left, SymbolId right) const;
  std::vector<std::pair<SymbolId, SymbolId>> conflicts() const;

  // For putting in someone else's relations.
  void clear() { cells_.clear(); }
  void relate(SymbolId left, SymbolId right, Entry entry);

 private:
  void settle_by_declarations();

  const Grammar& grammar_;
  SetTable<SymbolId> leading_;
  SetTable<SymbolId> trailing_;
  std::map<std::pair<SymbolId, SymbolId>, std::vector<Entry>> cells_;
};

// The relations alone would accept strings that are not sentences, so this parser also checks each
// handle against the rules.
std::unique_ptr<Parser> precedence_parser(const PrecedenceTable& table);

}  // namespace tacit::labs
