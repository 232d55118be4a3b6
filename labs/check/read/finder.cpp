// A table's header is a row of symbols of the grammar, and the labels of its rows say what kind it
// is: states, nonterminals or terminals.
#include "labs/check/read/finder.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "support/failure.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

constexpr std::size_t rows_searched_for_header = 6;

bool is_corner(std::string_view title) {
  const std::string lower = lower_case(title);
  return is_among(lower, "state states estado estados") || lower == "nt" ||
         lower.starts_with("nonterm") || lower.starts_with("non-term");
}

Block transposed(const Block& block) {
  constexpr std::size_t most_cells = 4'000'000;
  Block turned;
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (std::size_t j = 0; j < block[i].cells.size() && j * block.size() < most_cells; ++j) {
      if (j == turned.size())
        turned.push_back({j + 1, std::vector<std::string>(block.size()), {}, block[i].sheet});
      turned[j].cells[i] = block[i].cells[j];
      if (block[i].repeats.contains(j)) turned[j].repeats.insert(i);
    }
  }
  return turned;
}

// Says whether the row can be a header.
bool read_header(const Grammar& grammar, const SheetRow& header, Found& found) {
  std::set<SymbolId> seen;
  std::size_t titles = 0;
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    const std::string_view title = header.cells[column];
    const std::optional<SymbolId> symbol = find_symbol(grammar, title);
    if (header.repeats.contains(column) && column > 0 && title == header.cells[column - 1]) {
      if (found.columns.contains(column - 1)) found.columns[column] = found.columns[column - 1];
      continue;
    }
    if (title.empty() || (!symbol && (title == "|" || is_aside(title)))) continue;
    if (!symbol && (is_corner(title) || (!found.label_column && titles == 0))) {
      found.label_column = column;
      continue;
    }
    if (titles++ == 0 && column > 0 && !found.label_column)
      found.label_column = is_aside(header.cells[column - 1]) ? 0 : column - 1;
    if (symbol && seen.insert(*symbol).second) found.columns[column] = *symbol;
  }
  found.score = 4 * seen.size() + (found.label_column ? 2 : 0) +
                (seen.contains(grammar.end_of_input()) ? 4 : 0);
  return !found.columns.empty() && 2 * found.columns.size() >= titles;
}

std::vector<std::string> with_corner(std::vector<std::string> cells) {
  cells.emplace(cells.begin());
  return cells;
}

// Whether most of a sample of the cells can be entries. Rules or sets under a header of symbols
// cannot.
bool has_entries(const Grammar& grammar, const Found& found) {
  constexpr std::size_t sample_size = 60;
  std::size_t cells = 0;
  std::size_t entries = 0;
  for (const SheetRow& row : std::span(found.rows).subspan(1)) {
    for (const auto& column : found.columns) {
      const std::string_view text = cell_at(row, column.first);
      if (is_blank(text) || cells == sample_size) continue;
      ++cells;
      const bool has_digit = text.find_first_of("0123456789") != std::string_view::npos;
      if (found.kind != TableKind::lr || has_digit || is_acceptance(text) ||
          find_rule(grammar, text) || text.find_first_of(">→") != std::string_view::npos)
        ++entries;
    }
  }
  return 2 * entries >= cells;
}

Found with_header_at(const Grammar& grammar, const Block& block, std::size_t at) {
  Found found;
  SheetRow header = block[at];
  const std::span<const SheetRow> body = std::span(block).subspan(at + 1);
  const auto is_longer = [&](const SheetRow& row) {
    return row.cells.size() == header.cells.size() + 1 && kind_of_label(grammar, row.cells.front());
  };
  if (find_symbol(grammar, cell_at(header, 0)) && std::all_of(body.begin(), body.end(), is_longer))
    header = {header.number, with_corner(header.cells), {}, header.sheet};
  if (!read_header(grammar, header, found)) return {};

  // Bars between the parts of a table make empty columns.
  while (found.label_column > 0U && !body.empty() &&
         cell_at(body.front(), *found.label_column).empty())
    --*found.label_column;

  // Digits may be terminals too, so most of the rows decide.
  std::map<TableKind, std::size_t> votes;
  std::size_t labels = 0;
  for (const SheetRow& row : body) {
    const std::string_view label = found.label_column ? cell_at(row, *found.label_column) : "0";
    labels += label.empty() ? 0 : 1;
    if (const std::optional<TableKind> kind = kind_of_label(grammar, label)) ++votes[*kind];
    if (number_in(label) && find_symbol(grammar, label)) ++votes[TableKind::lr];
  }
  const auto most = std::max_element(
      votes.begin(), votes.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
  if (most == votes.end() || 2 * most->second < labels) return {};
  found.kind = most->first;
  found.rows = {header};
  std::copy_if(body.begin(), body.end(), std::back_inserter(found.rows),
               [&](const SheetRow& row) { return row.cells != block[at].cells; });
  found.has_entries = has_entries(grammar, found);
  if (!found.has_entries) found.score /= 2;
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
  best.block = &block;
  return best;
}

// After a blank row, a table goes on if the next row starts with a label and is not a rule.
bool goes_on(const Grammar& grammar, const std::vector<std::string>& cells) {
  if (cells.size() < 2 || !kind_of_label(grammar, cells.front())) return false;
  const auto is_symbol = [&](const std::string& cell) {
    return find_symbol(grammar, cell).has_value();
  };
  const std::string rest = joined({cells.begin() + 1, cells.end()}, " ");
  const bool is_rule = number_in(cells.front()) ? find_rule(grammar, rest).has_value()
                                                : rest.starts_with("->") || rest.starts_with("→");
  const auto is_word = [](const std::string& cell) {
    return cell.size() > 3 && cell.find_first_of("0123456789>→") == std::string::npos &&
           !is_among(lower_case(cell), "acc accept shift reduce goto error none");
  };
  const bool is_prose =
      number_in(cells.front()) && std::any_of(cells.begin(), cells.end(), is_word);
  return !is_rule && !is_prose && !std::all_of(cells.begin(), cells.end(), is_symbol);
}

void note_other_rows(const Reading& reading, const std::vector<Found>& tables,
                     const std::string& file, std::vector<std::string>& notes) {
  std::vector<const SheetRow*> others;
  for (const Block& block : reading) {
    const auto is_of_block = [&](const Found& table) { return table.block == &block; };
    const auto table = std::find_if(tables.begin(), tables.end(), is_of_block);
    if (table != tables.end()) continue;
    for (const SheetRow& row : block) others.push_back(&row);
  }
  if (others.empty()) return;
  notes.push_back(fmt::format("{}: {} outside the table {} passed over, the first at {}.", file,
                              counted(others.size(), "row"), others.size() == 1 ? "was" : "were",
                              place_of(*others.front())));
}

}  // namespace

std::string place_of(const SheetRow& row) {
  return fmt::format("row {}{}", row.number,
                     row.sheet.empty() ? "" : " of the sheet '" + row.sheet + '\'');
}

std::string_view cell_at(const SheetRow& row, std::size_t column) {
  const std::string_view text =
      column < row.cells.size() ? std::string_view(row.cells[column]) : "";
  return text;
}

std::optional<TableKind> kind_of_label(const Grammar& grammar, std::string_view label) {
  const std::optional<SymbolId> symbol = find_symbol(grammar, label);
  if (symbol && !grammar.is_terminal(*symbol)) return TableKind::ll;
  return symbol             ? std::optional(TableKind::precedence)
         : number_in(label) ? std::optional(TableKind::lr)
                            : std::nullopt;
}

bool is_aside(std::string_view title) {
  const std::string lower = lower_case(title);
  const std::vector<std::string_view> starts =
      split("first follow nullable remark note comment item kernel", ' ');
  return std::any_of(starts.begin(), starts.end(),
                     [&](std::string_view start) { return lower.starts_with(start); });
}

std::vector<Found> tables_in(const Grammar& grammar, const TableFile& file,
                             std::vector<std::string>& notes) {
  std::vector<Found> best;
  const Reading* its_reading = nullptr;
  const Sheets sheets = readings_of(file.bytes, file.name,
                                    [&](const auto& cells) { return goes_on(grammar, cells); });
  notes.insert(notes.end(), sheets.notes.begin(), sheets.notes.end());
  for (const Reading& reading : sheets.readings) {
    std::vector<Found> all;
    for (const Block& block : reading) all.push_back(table_in(grammar, block));
    std::stable_sort(all.begin(), all.end(),
                     [](const Found& a, const Found& b) { return a.score > b.score; });
    if (all.empty() || all.front().score <= (best.empty() ? 0 : best.front().score)) continue;
    best = std::move(all);
    its_reading = &reading;
  }
  if (best.empty())
    throw Failure(
        fmt::format("{}: no table was found; it needs a header of the grammar's symbols, and "
                    "labelled rows under that",
                    file.name));

  std::set<SymbolId> seen;
  const Found first = best.front();
  std::erase_if(best, [&](const Found& found) {
    const bool is_partner = found.kind == TableKind::lr && first.kind == TableKind::lr &&
                            found.rows.size() > 2 && found.label_column && found.has_entries;
    const auto is_seen = [&](const auto& column) { return seen.contains(column.second); };
    if (!seen.empty() && found.kind == first.kind && found.score == first.score &&
        std::all_of(found.columns.begin(), found.columns.end(), is_seen)) {
      notes.push_back(fmt::format("{}: the table at {} was checked, and the one at {} was not.",
                                  file.name, place_of(first.rows.front()),
                                  place_of(found.rows.front())));
    }
    if (!seen.empty() &&
        (!is_partner || std::any_of(found.columns.begin(), found.columns.end(), is_seen)))
      return true;
    for (const auto& column : found.columns) seen.insert(column.second);
    return false;
  });
  note_other_rows(*its_reading, best, file.name, notes);
  return best;
}

}  // namespace tacit::labs
