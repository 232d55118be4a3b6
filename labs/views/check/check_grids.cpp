#include "labs/views/check/check_grids.h"

#include <algorithm>
#include <map>

#include "support/variant.h"

namespace tacit::labs {
namespace {

std::vector<StateId> states_by_number(const PlainTable& table) {
  std::vector<StateId> states;
  for (const StateId state : table.rows.ids()) states.push_back(state);
  std::sort(states.begin(), states.end(),
            [&](StateId a, StateId b) { return table.numbers[a] < table.numbers[b]; });
  return states;
}

report::Table lr_grid(const Checked& checked, const PlainTable& table) {
  const Grammar& grammar = *checked.grammar;
  const auto number_of = [&table](StateId state) { return std::to_string(table.numbers[state]); };
  const auto row = [&, number_of, states = states_by_number(table)](std::size_t place) {
    report::Row cells(grammar.symbol_count());
    cells.front() = number_of(states[place]);
    for (const auto& [symbol, action] : table.rows[states[place]]) {
      if (index_of(symbol) + 1 == cells.size()) continue;  // the added start symbol has no column
      cells[index_of(symbol) + 1] =
          cell_text(table.cell(states[place], symbol), grammar.is_terminal(symbol),
                    checked.first_rule, number_of);
    }
    return cells;
  };
  return {lr_header(grammar), table.rows.size(), row, {}, grammar.terminal_count() + 1};
}

std::vector<report::Row> rows_of(const report::Table& table) {
  std::vector<report::Row> rows;
  while (rows.size() < table.row_count) rows.push_back(table.row(rows.size()));
  return rows;
}

}  // namespace

std::string row_name(const WrongCell& fault) {
  return match(
      fault.row, [](std::size_t state) { return std::to_string(state); },
      [](const std::string& name) { return name; });
}

report::Table right_grid(const Checked& checked) {
  if (is_lr(checked.method)) return lr_grid(checked, *checked.renumbered);
  const std::unique_ptr<TableView> view = view_of(*checked.grammar, checked.method, {});
  report::Table grid = report::table_of(view->grid().header, rows_of(view->grid()));
  grid.grid_divide = 0;
  return grid;
}

report::Table marked_grid(const Checked& checked) {
  const bool has_states = is_lr(checked.method);
  report::Table grid =
      has_states ? lr_grid(checked, *checked.marked.front().table) : right_grid(checked);
  if (checked.faults.empty()) return grid;
  std::map<std::string, std::size_t> places;
  for (std::size_t place = 0; place < grid.row_count; ++place)
    places.emplace(grid.row(place).front(), place);
  // Where the rows are symbols, the user's table is the right one but for its faults.
  std::vector<report::Row> rows = has_states ? std::vector<report::Row>() : rows_of(grid);
  for (const WrongCell& fault : checked.faults) {
    const std::string place =
        "Row " + row_name(fault) + ", column " + checked.grammar->name(fault.symbol);
    const report::Mark& mark =
        grid.marks.emplace_back(report::Mark{places.at(row_name(fault)), index_of(fault.symbol) + 1,
                                             place + ": " + fault.reason, fault.expected});
    if (!has_states) rows[mark.row][mark.column] = fault.found;
  }
  if (!has_states) grid.row = report::table_of({}, std::move(rows)).row;
  return grid;
}

}  // namespace tacit::labs
