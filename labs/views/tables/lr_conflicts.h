// The conflicts of an LR table, explained.
#pragma once

#include "labs/parsing/lr/table.h"
#include "labs/views/common.h"

namespace tacit::labs {

std::vector<std::string> texts_of(const Actions& actions);
std::string kind_of(const LrConflict& conflict);  // shift/reduce or reduce/reduce
std::string title_of(const Grammar& grammar, const LrConflict& conflict);

void add_conflicts(const Lr0& lr0, const LrTable& table, const StateBudget& budget,
                   report::Document& document);
report::List conflicts_data(const Lr0& lr0, const LrTable& table, const StateBudget& budget);

// For the conflicts of another method: whether LALR(1) does better, or the grammar is ambiguous.
void add_lr_verdict(const Grammar& grammar, report::Document& document);

}  // namespace tacit::labs
