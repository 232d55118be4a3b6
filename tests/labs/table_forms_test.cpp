// The table of a random grammar, written in each notation that is read, comes back the same.
#include <fmt/core.h>
#include <gtest/gtest.h>
#include <zip.h>

#include "host/files.h"
#include "labs/check/read/written_table.h"
#include "report/render.h"
#include "support/text.h"
#include "tests/labs/grammars.h"

namespace tacit::test {
namespace {

using namespace labs;
using Grid = std::vector<report::Row>;  // the header first

std::string parted(const Grid& grid, std::string_view separator,
                   std::string_view second_line = "") {
  std::string text;
  for (const report::Row& row : grid)
    text += joined(row, separator) + '\n' + std::string(&row == &grid.front() ? second_line : "");
  return text;
}

struct Merged {
  std::size_t row;
  std::size_t column;
  std::size_t rows = 1;
  std::size_t columns = 1;
};

// Equal neighbours become one cell: across if they can, and else down.
std::vector<Merged> merged_cells(const Grid& grid) {
  std::vector<Merged> cells;
  std::set<std::pair<std::size_t, std::size_t>> covered;
  for (std::size_t row = 0; row < grid.size(); ++row) {
    for (std::size_t column = 0; column < grid[row].size(); ++column) {
      if (covered.contains({row, column})) continue;
      const auto joins = [&](std::size_t other_row, std::size_t other_column) {
        return row > 0 && column > 0 && other_row < grid.size() &&
               other_column < grid[row].size() &&
               grid[other_row][other_column] == grid[row][column] &&
               covered.emplace(other_row, other_column).second;
      };
      Merged cell{row, column};
      while (joins(row, column + cell.columns)) ++cell.columns;
      while (cell.columns == 1 && joins(row + cell.rows, column)) ++cell.rows;
      cells.push_back(cell);
    }
  }
  return cells;
}

std::string as_page(const Grid& grid) {
  std::string text = "<!-- <table><tr><td>old</table> --><table>";
  for (const auto& [row, column, rows, columns] : merged_cells(grid))
    text += fmt::format("{}<td rowspan={} colspan=\"{}\">{}&#160;", column == 0 ? "\n<tr>" : "",
                        rows, columns, grid[row][column]);
  return text + "<tr hidden><td>99<td>s1</tr></table>";
}

std::string zipped(const std::map<std::string, std::string>& parts) {
  const ScratchFolder folder;
  zip_t* const archive = zip_open(folder.file("table.xlsx").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, text] : parts)
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
  zip_close(archive);
  return read_file(folder.file("table.xlsx"));
}

// A hidden sheet with the header alone comes first.
std::string as_workbook(const Grid& grid) {
  const auto sheet_of = [](const Grid& shown) {
    const auto place = [](std::size_t row, std::size_t column) {
      return fmt::format("{}{}", char('A' + column), row + 1);
    };
    std::string rows;
    std::string merges;
    for (const auto& [row, column, height, width] : merged_cells(shown)) {
      if (column == 0) rows += row == 0 ? "<x:row>" : "</x:row><x:row>";
      rows += fmt::format("<x:c r='{}' t='inlineStr'><x:is><x:t>{}</x:t></x:is></x:c>",
                          place(row, column), shown[row][column]);
      if (height * width > 1)
        merges += fmt::format("<x:mergeCell ref='{}:{}'/>", place(row, column),
                              place(row + height - 1, column + width - 1));
    }
    return fmt::format(
        "<x:worksheet><x:sheetData>{}</x:row></x:sheetData><x:mergeCells>{}</x:mergeCells></"
        "x:worksheet>",
        rows, merges);
  };
  return zipped({{"xl/workbook.xml",
                  "<workbook><sheets><sheet name='Old' state='hidden' r:id='a'/><sheet name='New' "
                  "r:id='b'/></sheets></workbook>"},
                 {"xl/_rels/workbook.xml.rels",
                  "<Relationships><Relationship Id='a' Target='old.xml'/><Relationship Id='b' "
                  "Target='/new.xml'/></Relationships>"},
                 {"xl/old.xml", sheet_of({grid[0], grid[1]})},
                 {"new.xml", sheet_of(grid)}});
}

std::string as_cell_list(const Grid& grid, std::string_view cell = "M[{}, {}] = {}\n") {
  std::string text;
  for (const report::Row& row : std::span(grid).subspan(1)) {
    for (std::size_t column = 1; column < row.size(); ++column) {
      if (!row[column].empty())
        text += fmt::format(fmt::runtime(cell), row[0], grid[0][column], row[column]);
    }
  }
  return text;
}

TEST(TableForms, ARandomTableComesBackFromEach) {
  for (std::uint32_t seed = 1; seed <= 60; ++seed) {
    const Grammar grammar = grammar_of(random_grammar(seed));
    const auto view =
        view_of(grammar, std::array{Method::lr0, Method::lalr, Method::ll1}[seed % 3], {});
    const report::Table table = view->grid();
    Grid grid{table.header};
    for (std::size_t row = 0; row < table.row_count; ++row) grid.push_back(table.row(row));
    std::multiset<std::string> expected;
    const std::string list = as_cell_list(grid);
    for (const std::string_view line : split(list, '\n')) expected.emplace(line);

    const std::string rule_line = joined(report::Row(table.header.size(), "-"), "|") + '\n';
    for (const std::string& file :
         {report::as_text({table}), report::as_csv({table}), report::as_markdown({table}),
          parted(grid, "\t"), parted(grid, "\u00A0;"), parted(grid, " | ", rule_line),
          parted(grid, "\x1B[0m\t\x1B[1;32m"), as_page(grid), as_workbook(grid), list,
          "table = {\n" + as_cell_list(grid, " ({}, \"{}\"): \"{}\",\n") + "}"}) {
      const WrittenTable written = read_table(grammar, {{"table", file}});
      std::multiset<std::string> found;
      for (const WrittenCell& cell : written.cells)
        found.insert(fmt::format("M[{}, {}] = {}", written.rows[cell.row],
                                 grammar.name(cell.column), cell.text));
      ASSERT_EQ(found, expected) << "seed " << seed << '\n' << file;
    }
  }
}

}  // namespace
}  // namespace tacit::test
