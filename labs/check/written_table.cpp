// Finds the table among titles, rules and prose. Its header is a row of distinct symbols of the
// grammar, and the labels of its rows say what kind it is: states, nonterminals or terminals.
#include "labs/check/written_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "labs/sheets/sheet.h"
#include "support/failure.h"
#include "support/spelling.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

constexpr std::size_t rows_searched_for_header = 6;

struct Found {
  Block rows;  // the header first
  bool is_transposed = false;
  TableKind kind{};
  std::optional<std::size_t> label_column;
  std::map<std::size_t, SymbolId> columns;
  std::size_t score = 0;
};

std::string_view cell_at(const SheetRow& row, std::size_t column) {
  const std::string_view text =
      column < row.cells.size() ? std::string_view(row.cells[column]) : "";
  return text;
}

bool is_blank(std::string_view text) {
  const std::string lower = lower_case(text);
  return text.empty() || text == "-" || text == "--" || text == "—" || text == "–" || text == "." ||
         text == "_" || text == "∅" || lower == "error" || lower == "err" || lower == "synch" ||
         lower == "sync" || lower == "nan";
}

Block transposed(const Block& block) {
  constexpr std::size_t most_cells = 4'000'000;
  Block turned;
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (std::size_t j = 0; j < block[i].cells.size() && j * block.size() < most_cells; ++j) {
      if (j == turned.size()) turned.push_back({j + 1, std::vector<std::string>(block.size())});
      turned[j].cells[i] = block[i].cells[j];
    }
  }
  return turned;
}

std::optional<TableKind> kind_of_label(const Grammar& grammar, std::string_view label) {
  const std::optional<SymbolId> symbol = find_symbol(grammar, label);
  if (symbol && !grammar.is_terminal(*symbol)) return TableKind::ll;
  return symbol             ? std::optional(TableKind::precedence)
         : number_in(label) ? std::optional(TableKind::lr)
                            : std::nullopt;
}

Found with_header_at(const Grammar& grammar, const Block& block, std::size_t header) {
  Found found;
  std::set<SymbolId> seen;
  std::size_t titles = 0;
  for (std::size_t column = 0; column < block[header].cells.size(); ++column) {
    const std::string_view title = cell_at(block[header], column);
    const std::optional<SymbolId> symbol =
        title.empty() ? std::nullopt : find_symbol(grammar, title);
    if (!title.empty() && !found.label_column && titles == 0 && !symbol) {
      found.label_column = column;
      continue;
    }
    if (title.empty() || (title == "|" && !symbol)) continue;
    if (titles++ == 0 && column > 0 && !found.label_column) found.label_column = column - 1;
    if (symbol && !seen.insert(*symbol).second) return {};
    if (symbol) found.columns[column] = *symbol;
  }
  if (found.columns.empty() || 2 * found.columns.size() < titles || header + 1 == block.size())
    return {};
  // Digits may be terminals too, so most of the rows decide.
  std::map<TableKind, std::size_t> votes;
  for (const SheetRow& row : std::span(block).subspan(header + 1)) {
    const std::string_view label = found.label_column ? cell_at(row, *found.label_column) : "0";
    if (const std::optional<TableKind> kind = kind_of_label(grammar, label)) ++votes[*kind];
    if (number_in(label) && find_symbol(grammar, label)) ++votes[TableKind::lr];
  }
  const auto most = std::max_element(
      votes.begin(), votes.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
  if (most == votes.end() || 2 * most->second < block.size() - header - 1) return {};
  found.kind = most->first;
  found.rows.assign(block.begin() + std::ptrdiff_t(header), block.end());
  found.score = 4 * found.columns.size() + (found.label_column ? 2 : 0) +
                (seen.contains(grammar.end_of_input()) ? 4 : 0);
  return found;
}

Found table_in(const Grammar& grammar, const Block& block) {
  Found best;
  for (const bool is_transposed : {false, true}) {
    const Block rows = is_transposed ? transposed(block) : block;
    for (std::size_t header = 0; header < std::min(rows.size(), rows_searched_for_header);
         ++header) {
      Found found = with_header_at(grammar, rows, header);
      // Only a header of states shows that a table is on its side, or one of nonterminals over
      // terminals.
      const bool is_sure = found.label_column &&
                           (found.kind == TableKind::lr ||
                            (found.kind == TableKind::ll && best.kind == TableKind::precedence));
      found.is_transposed = is_transposed;
      if (is_transposed ? is_sure && found.score + 2 > best.score &&
                              (best.kind != TableKind::lr || !best.label_column)
                        : found.score > best.score) {
        best = std::move(found);
      }
    }
  }
  return best;
}

// The best table of the best reading, and any other with its other columns.
std::vector<Found> tables_in(const Grammar& grammar, const TableFile& file) {
  std::vector<Found> best;
  for (const Reading& reading : readings_of(file.bytes, file.name)) {
    std::vector<Found> all;
    for (const Block& block : reading) all.push_back(table_in(grammar, block));
    std::stable_sort(all.begin(), all.end(),
                     [](const Found& a, const Found& b) { return a.score > b.score; });
    if (!all.empty() && all.front().score > (best.empty() ? 0 : best.front().score))
      best = std::move(all);
  }
  if (best.empty())
    throw Failure(fmt::format(
        "{}: no table was found; no row names the grammar's symbols as a header does", file.name));
  std::set<SymbolId> seen;
  const Found first = best.front();
  std::erase_if(best, [&](const Found& found) {
    const bool is_partner = found.kind == TableKind::lr && first.kind == TableKind::lr &&
                            found.rows.size() > 2 && found.label_column;
    const auto is_seen = [&](const auto& column) { return seen.contains(column.second); };
    if (!seen.empty() &&
        (!is_partner || std::any_of(found.columns.begin(), found.columns.end(), is_seen)))
      return true;
    for (const auto& column : found.columns) seen.insert(column.second);
    return false;
  });
  return best;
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

void add_cells(const Grammar& grammar, const Found& found, const std::string& file,
               WrittenTable& table) {
  std::set<SymbolId> used;
  for (const auto& column : found.columns) used.insert(column.second);
  std::set<std::size_t> rows_seen;
  for (const SheetRow& row : std::span(found.rows).subspan(1)) {
    const auto place = [&](std::size_t column) {
      return found.is_transposed
                 ? fmt::format("{}: row {} of the table, column {}", file, column + 1, row.number)
                 : fmt::format("{}: row {}, column {}", file, row.number, column + 1);
    };
    const std::string label(found.label_column ? cell_at(row, *found.label_column)
                                               : std::to_string(rows_seen.size()));
    const bool is_known = table.kind == TableKind::lr ? number_in(label).has_value()
                                                      : kind_of_label(grammar, label) == table.kind;
    const auto filled = std::count_if(row.cells.begin(), row.cells.end(),
                                      [](const std::string& cell) { return !cell.empty(); });
    if (!is_known && filled <= 1) continue;  // a remark under the table
    if (!is_known && table.kind != TableKind::lr)
      refuse_name(grammar, place(found.label_column.value_or(0)), label, used);
    if (!is_known)
      throw Failure(fmt::format("{}: '{}' is not the number of a state",
                                place(found.label_column.value_or(0)), label));
    const auto same =
        std::find_if(table.rows.begin(), table.rows.end(), [&](const std::string& other) {
          return table.kind == TableKind::lr ? number_in(other) == number_in(label)
                                             : other == label;
        });
    const std::size_t index = same - table.rows.begin();
    if (same == table.rows.end()) table.rows.push_back(label);
    if (!rows_seen.insert(index).second)
      throw Failure(fmt::format("{}: there are two rows for '{}'",
                                place(found.label_column.value_or(0)), label));
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (column == found.label_column || is_blank(row.cells[column]) || row.cells[column] == "|")
        continue;
      const std::string_view title = cell_at(found.rows.front(), column);
      if (title.empty())
        throw Failure(fmt::format("{}: '{}' is in a column with no heading", place(column),
                                  row.cells[column]));
      if (!found.columns.contains(column)) refuse_name(grammar, place(column), title, used);
      table.cells.push_back({index, found.columns.at(column), row.cells[column], place(column)});
    }
  }
}

}  // namespace

WrittenTable read_table(const Grammar& grammar, const std::vector<TableFile>& files) {
  WrittenTable table;
  for (const TableFile& file : files) {
    for (const Found& found : tables_in(grammar, file)) {
      if (table.rows.empty()) table.kind = found.kind;
      if (found.kind != table.kind)
        throw Failure(
            fmt::format("{}: this is not the same kind of table as the first", file.name));
      add_cells(grammar, found, file.name, table);
    }
  }
  if (table.rows.empty())
    throw Failure(fmt::format("{}: the table has no rows", files.front().name));
  return table;
}

}  // namespace tacit::labs
