// Tables as people keep them, read as grids of text with no meaning yet.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace tacit::labs {

struct SheetRow {
  std::size_t number;  // its line in the file, or its row in the sheet
  std::vector<std::string> cells;
  // A merged cell stands in each place that it covers. These are the columns of all but the first.
  std::set<std::size_t> repeats;
  std::string sheet;  // in a workbook that shows several
};

// Rows that stand together, with no blank row between.
using Block = std::vector<SheetRow>;

// One way of reading the whole file.
using Reading = std::vector<Block>;

// Whether a row after a blank one belongs with those before.
using GoesOn = std::function<bool(const std::vector<std::string>& cells)>;

struct Sheets {
  std::vector<Reading> readings;
  std::vector<std::string> notes;  // of what is hidden, and so is passed over
};

// A text does not say how it is laid out, so there is a reading for each separator and one for
// aligned columns, and the caller takes that which makes sense. Throws Failure for a damaged file.
Sheets readings_of(std::string_view bytes, const std::string& name, const GoesOn& goes_on);

// Private to this folder.
void add_row(Reading& reading, SheetRow row);
std::vector<Reading> read_text(std::string_view text, const GoesOn& goes_on);
Reading read_aligned(const std::vector<std::string_view>& lines, std::size_t skipped,
                     const GoesOn& goes_on);
Reading read_html(std::string_view text);
Sheets read_workbook(std::string_view bytes, const std::string& name);
std::optional<Reading> read_data(std::string_view text, const std::string& name);

// Gathers cells that are given one by one into a grid.
class CellList {
 public:
  std::size_t add_row(std::size_t line, const std::string& label);
  void add(std::size_t line, const std::string& label, const std::string& title,
           std::string_view text);
  Block block() const { return block_.front().cells.size() > 1 ? block_ : Block(); }

 private:
  Block block_{{1, {""}}};
  std::map<std::string, std::size_t> rows_;
  std::map<std::string, std::size_t> columns_;
};

}  // namespace tacit::labs
