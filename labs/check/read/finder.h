// Finds the tables in a file, among titles, rules and prose. Private to this folder.
#pragma once

#include <map>

#include "labs/check/read/written_table.h"
#include "labs/sheets/sheet.h"

namespace tacit::labs {

struct Found {
  Block rows;  // the header first
  bool is_transposed = false;
  TableKind kind{};
  std::optional<std::size_t> label_column;
  std::map<std::size_t, SymbolId> columns;
  bool has_entries = false;
  std::size_t score = 0;
  const Block* block = nullptr;  // that it is in, while the file is being searched
};

// The best table of the best reading, and any other that has its other columns.
std::vector<Found> tables_in(const Grammar& grammar, const TableFile& file,
                             std::vector<std::string>& notes);

std::string place_of(const SheetRow& row);
std::string_view cell_at(const SheetRow& row, std::size_t column);
std::optional<TableKind> kind_of_label(const Grammar& grammar, std::string_view label);
// Such as FIRST or Remarks.
bool is_aside(std::string_view title);

}  // namespace tacit::labs
