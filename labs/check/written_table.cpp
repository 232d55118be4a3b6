#include "labs/check/written_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "labs/check/finder.h"
#include "support/failure.h"
#include "support/spelling.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

bool is_blank(std::string_view text) {
  return is_among(lower_case(text), " - -- — – . _ ∅ | [] -1 error err synch sync nan none null");
}

// An array in a program has zeros where a table has nothing.
bool is_padded_with_zeros(const Found& found) {
  std::size_t zeros = 0;
  for (const SheetRow& row : std::span(found.rows).subspan(1)) {
    for (const auto& column : found.columns) {
      if (is_blank(cell_at(row, column.first))) return false;
      zeros += cell_at(row, column.first) == "0" ? 1 : 0;
    }
  }
  return 4 * zeros > found.columns.size() * found.rows.size();
}

[[noreturn]] void refuse_name(const Grammar& grammar, const std::string& place,
                              std::string_view name, const std::set<SymbolId>& used) {
  std::vector<std::string> unused;
  for (const SymbolId symbol : SymbolRange{0, grammar.symbol_count() - 1}) {
    if (!used.contains(symbol)) unused.push_back(grammar.name(symbol));
  }
  const std::optional<std::string> likely =
      unused.size() == 1 ? unused.front() : closest_spelling(name, unused);
  throw Failure(fmt::format("{}: '{}' is not a symbol of the grammar{}", place, name,
                            likely ? fmt::format("; it may be '{}'", *likely) : ""));
}

class Transcriber {
 public:
  Transcriber(const Grammar& grammar, const Found& found, const std::string& file,
              WrittenTable& table)
      : grammar_(grammar),
        found_(found),
        file_(file),
        table_(table),
        has_zeros_(is_padded_with_zeros(found)) {
    for (const auto& column : found.columns) used_.insert(column.second);
  }

  void add(const SheetRow& row) {
    const std::string label(found_.label_column ? cell_at(row, *found_.label_column)
                                                : std::to_string(rows_seen_.size()));
    const auto filled = std::count_if(row.cells.begin(), row.cells.end(),
                                      [](const std::string& cell) { return !cell.empty(); });
    // A row with no label goes on from the one above, and a label alone is a remark.
    if (!label.empty() && !is_label(label) && filled <= 1) return;
    if (!label.empty() || rows_seen_.empty())
      start_row(label, place(row, found_.label_column.value_or(0)));

    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string& text = row.cells[column];
      if (column == found_.label_column || is_blank(text) || (has_zeros_ && text == "0")) continue;
      if (const auto symbol = found_.columns.find(column); symbol != found_.columns.end()) {
        table_.cells.push_back({current_, symbol->second, text, place(row, column)});
        continue;
      }
      const std::string_view title = cell_at(found_.rows.front(), column);
      if (is_aside(title) || (title.empty() && column < found_.label_column && number_in(text)))
        continue;
      if (title.empty())
        throw Failure(
            fmt::format("{}: '{}' is in a column with no heading", place(row, column), text));
      if (find_symbol(grammar_, title))
        throw Failure(fmt::format("{}: there are two columns for '{}'", place(row, column), title));
      refuse_name(grammar_, place(row, column), title, used_);
    }
  }

 private:
  std::string place(const SheetRow& row, std::size_t column) const {
    return found_.is_transposed
               ? fmt::format("{}: row {} of the table, column {}", file_, column + 1, row.number)
               : fmt::format("{}: row {}, column {}", file_, row.number, column + 1);
  }

  bool is_label(const std::string& text) const {
    return table_.kind == TableKind::lr ? number_in(text).has_value()
                                        : kind_of_label(grammar_, text) == table_.kind;
  }

  void start_row(const std::string& label, const std::string& place) {
    if (!is_label(label) && table_.kind != TableKind::lr)
      refuse_name(grammar_, place, label, used_);
    if (!is_label(label))
      throw Failure(fmt::format("{}: '{}' is not the number of a state", place, label));
    const std::string plain =
        table_.kind == TableKind::lr ? std::to_string(number_in(label).value()) : label;
    current_ = std::find(table_.rows.begin(), table_.rows.end(), plain) - table_.rows.begin();
    if (current_ == table_.rows.size()) table_.rows.push_back(plain);
    if (!rows_seen_.insert(current_).second)
      throw Failure(fmt::format("{}: there are two rows for '{}'", place, label));
  }

  const Grammar& grammar_;
  const Found& found_;
  const std::string& file_;
  WrittenTable& table_;
  bool has_zeros_;
  std::set<SymbolId> used_;
  std::set<std::size_t> rows_seen_;
  std::size_t current_ = 0;
};

}  // namespace

WrittenTable read_table(const Grammar& grammar, const std::vector<TableFile>& files) {
  WrittenTable table;
  for (const TableFile& file : files) {
    for (const Found& found : tables_in(grammar, file, table.notes)) {
      if (table.rows.empty()) table.kind = found.kind;
      if (found.kind != table.kind)
        throw Failure(
            fmt::format("{}: this is not the same kind of table as the first", file.name));
      Transcriber transcriber(grammar, found, file.name, table);
      for (const SheetRow& row : std::span(found.rows).subspan(1)) transcriber.add(row);
    }
  }
  if (table.rows.empty())
    throw Failure(fmt::format("{}: the table has no rows", files.front().name));
  if (table.cells.empty()) table.notes.emplace_back("The table is empty.");
  return table;
}

Position position_of(const Grammar& grammar, const WrittenTable& table, const WrittenCell& cell) {
  if (!grammar.is_terminal(cell.column))
    throw Failure(fmt::format("{}: the columns of this kind of table are terminals", cell.place));
  return {find_symbol(grammar, table.rows[cell.row]).value(), cell.column};
}

}  // namespace tacit::labs
