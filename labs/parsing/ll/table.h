// The LL(1) table. A → α goes in M[A, a] for each a in FIRST(α) and, if α is nullable, in
// FOLLOW(A).
#pragma once

#include "labs/cfg/sets.h"
#include "labs/parsing/parser.h"

namespace tacit::labs {

struct LlConflict {
  SymbolId nonterminal;
  SymbolId terminal;
  std::vector<RuleId> rules;
};

class LlTable {
 public:
  explicit LlTable(const Grammar& grammar);

  const Grammar& grammar() const { return grammar_; }
  const Sets& sets() const { return sets_; }
  std::vector<RuleId> cell(SymbolId nonterminal, SymbolId terminal) const;
  const std::vector<LlConflict>& conflicts() const { return conflicts_; }

  // Whether the rule is in the terminal's column because it can start with it, and not only by
  // FOLLOW.
  bool starts_with(RuleId rule, SymbolId terminal) const {
    return sets_.can_start(grammar_[rule].right, terminal);
  }

 private:
  const Grammar& grammar_;
  Sets sets_;
  SetTable<RuleId> predicted_;
  std::vector<LlConflict> conflicts_;
};

// A shortest input after which the parser has to choose, less the conflict's terminal. None if the
// conflict comes of a useless rule.
std::optional<Symbols> input_reaching(const LlTable& table, const ShortestStrings& shortest,
                                      const LlConflict& conflict);

// The predictive parser. In a cell with a conflict it takes the first rule that can start with the
// terminal, which is yacc's choice of shifting, and else the first rule.
std::unique_ptr<Parser> ll_parser(const LlTable& table);

// The same, with someone else's cells.
using LlCellSource = std::function<std::vector<RuleId>(SymbolId nonterminal, SymbolId terminal)>;
std::unique_ptr<Parser> ll_parser(const LlTable& table, LlCellSource cells);

}  // namespace tacit::labs
