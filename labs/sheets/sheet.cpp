#include "labs/sheets/sheet.h"

#include <algorithm>
#include <array>
#include <utility>

#include "support/encoding.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

Sheets blocks_in(std::string_view bytes, const std::string& name, const GoesOn& goes_on) {
  if (bytes.starts_with("PK\3\4")) return read_workbook(bytes, name);
  const std::string text = decode_text(bytes, name);
  if (trimmed(text).starts_with("{\n") || trimmed(text).starts_with("{\""))
    return {{read_json(text, name)}};
  if (lower_case(text).find("</table>") != std::string::npos) return {{read_html(text)}};
  return {read_text(text, goes_on)};
}

}  // namespace

void add_row(Reading& reading, SheetRow row) {
  constexpr auto blanks = std::to_array<Respelling>({{"\u00A0", " "},
                                                     {"\u2003", " "},
                                                     {"\u2009", " "},
                                                     {"\u202F", " "},
                                                     {"\u3000", " "},
                                                     {"\u200B", ""},
                                                     {"\uFEFF", ""}});
  std::size_t own = 0;
  bool is_blank = true;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    std::string& cell = row.cells[column];
    if (cell.empty()) continue;
    cell = std::string(trimmed(respelt(cell, blanks)));
    is_blank = is_blank && cell.empty();
    if (!cell.empty() && !row.repeats.contains(column)) ++own;
  }
  if (reading.empty() || (is_blank && !reading.back().empty())) reading.emplace_back();
  if (own > 0) reading.back().push_back(std::move(row));
}

Sheets readings_of(std::string_view bytes, const std::string& name, const GoesOn& goes_on) {
  Sheets sheets = blocks_in(bytes, name, goes_on);
  for (Reading& reading : sheets.readings) {
    for (Block& block : std::exchange(reading, {})) {
      const bool joins = !reading.empty() && !reading.back().empty() && !block.empty() &&
                         block.front().sheet == reading.back().back().sheet &&
                         goes_on(block.front().cells);
      if (!joins) reading.emplace_back();
      std::move(block.begin(), block.end(), std::back_inserter(reading.back()));
    }
  }
  return sheets;
}

}  // namespace tacit::labs
