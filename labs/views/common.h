// Parts that several reports have.
#pragma once

#include "labs/cfg/derivation.h"
#include "labs/cfg/set_table.h"
#include "report/data.h"
#include "report/document.h"

namespace tacit::labs {

// How much of a table's report is wanted.
enum class Extent : std::uint8_t { summary, table, items, page };

// Only so many conflicts are explained. All are counted, and shown in the table.
constexpr std::size_t explained_conflict_limit = 200;

std::vector<std::string> names_of(const Grammar& grammar, const Symbols& symbols);
std::string set_text(const Grammar& grammar, ConstSymbolSet set);  // { a, b }
// The terminals before a choice, a dot, and the one that is looked at.
std::string input_text(const Grammar& grammar, const Symbols& before, SymbolId terminal);

// In every parsing table, a symbol's column is the one after its number.
report::Row lr_header(const Grammar& grammar);

// FIRST and FOLLOW, a nonterminal a row.
report::Table sets_table(const Grammar& grammar);

// The numbered rules, as they were understood. A table that was built by hand may give the first
// another number than 1.
report::Document rules_section(const Grammar& grammar, int first_rule = 1);
report::List rules_data(const Grammar& grammar);

// `leaves`, if it is not empty, has the text of each terminal in turn.
report::Tree tree_of(const Grammar& grammar, const Derivation& derivation,
                     std::span<const std::string> leaves = {});

// Puts a heading before the first of the conflicts, for a page to set them under.
void add_conflicts_heading(Extent extent, std::size_t conflict_count, report::Document& document);
void note_unexplained(std::size_t conflict_count, report::Document& document);

}  // namespace tacit::labs
