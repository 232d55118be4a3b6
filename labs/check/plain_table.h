// An LR table as bare cells, whoever made it: Tacit, bison or the user. A goto is a Shift.
#pragma once

#include "labs/check/read/written_table.h"
#include "labs/parsing/lr/table.h"
#include "labs/parsing/parser.h"

namespace tacit::labs {

struct PlainEntry {
  SymbolId symbol;
  Action action;
};

struct PlainTable {
  IdVector<StateId, std::vector<PlainEntry>> rows;
  IdVector<StateId, std::size_t> numbers;  // the author's own
  StateId start{};

  // By symbol, and within a cell with yacc's choice first.
  void sort();
  Actions cell(StateId state, SymbolId symbol) const;
};

PlainTable plain_table(const LrTable& table);

// `first_rule` is the number that the table gives to the rule that Tacit calls 1. Throws Failure
// for a cell that cannot be read. A rule need not exist.
PlainTable plain_table(const Grammar& grammar, const WrittenTable& written, int first_rule);

// A cell as its table's author would write it, such as "s4/r2".
std::string cell_text(const Actions& cell, bool is_action, int first_rule,
                      const std::function<std::string(StateId)>& name_of);

// Runs the real bison. It is given only the useful rules, because its canonical tables are wrong
// when a useless rule stands before a useful one.
PlainTable bison_table(const Grammar& grammar, LrMethod method);

// A table that pops an empty stack or lacks a goto ends in MoveKind::stuck. Moves show its own
// numbers.
std::unique_ptr<Parser> plain_parser(const Grammar& grammar,
                                     std::shared_ptr<const PlainTable> table);

}  // namespace tacit::labs
