// A user's table, with its columns matched to the grammar and its cells still as text.
#pragma once

#include "labs/cfg/grammar.h"

namespace tacit::labs {

enum class TableKind : std::uint8_t { lr, ll, precedence };

struct WrittenCell {
  std::size_t row;
  SymbolId column;
  std::string text;
  std::string place;  // the file, the row and the column, for a message
};

struct WrittenTable {
  TableKind kind{};
  std::vector<std::string> rows;   // the user's own labels
  std::vector<WrittenCell> cells;  // those that are not blank; several may have one place
  // In an LL(1) table, None may be a blank or the empty rule. These are such cells, if it can be
  // both.
  std::vector<WrittenCell> doubtful_cells;
  std::vector<std::string> notes;
};

struct TableFile {
  std::string name;
  std::string bytes;
};

// Finds the table in the files, which may hold ACTION and GOTO apart. Throws Failure, with the
// place and the cause, if it cannot be understood.
WrittenTable read_table(const Grammar& grammar, const std::vector<TableFile>& files);

// The row and the column of a cell, in a table whose rows are symbols.
using Position = std::pair<SymbolId, SymbolId>;
Position position_of(const Grammar& grammar, const WrittenTable& table, const WrittenCell& cell);

bool is_blank(std::string_view text);
bool is_acceptance(std::string_view text);

std::optional<SymbolId> find_symbol(const Grammar& grammar, std::string_view name);
// The 4 of "4", "I4" or "state 4".
std::optional<std::size_t> number_in(std::string_view label);

// The entries of a cell such as "s8/r3". A slash or a comma parts two only where `is_entry` holds
// for what comes before it, since either may also be a terminal of a rule.
std::vector<std::string> entries_of(const Grammar& grammar, const WrittenCell& cell,
                                    const std::function<bool(std::string_view)>& is_entry);

// The rule that is written as "A -> x y", or as "x y" when the left side is known.
std::optional<RuleId> find_rule(const Grammar& grammar, std::string_view text,
                                std::optional<SymbolId> left = std::nullopt);

}  // namespace tacit::labs
