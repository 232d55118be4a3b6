#include "labs/sheets/sheet.h"

#include <algorithm>
#include <utility>

#include "support/encoding.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

std::vector<Reading> blocks_in(std::string_view bytes, const std::string& name,
                               const GoesOn& goes_on) {
  if (bytes.starts_with("PK\3\4")) return {read_workbook(bytes, name)};
  const std::string text = decode_text(bytes, name);
  if (trimmed(text).starts_with("{\n") || trimmed(text).starts_with("{\""))
    return {read_json(text, name)};
  if (lower_case(text).find("</table>") != std::string::npos) return {read_html(text)};
  return read_text(text, goes_on);
}

}  // namespace

void add_row(Reading& reading, std::size_t number, std::vector<std::string> cells) {
  const bool is_blank =
      std::all_of(cells.begin(), cells.end(), [](const std::string& cell) { return cell.empty(); });
  if (reading.empty() || (is_blank && !reading.back().empty())) reading.emplace_back();
  if (!is_blank) reading.back().push_back({number, std::move(cells)});
}

std::vector<Reading> readings_of(std::string_view bytes, const std::string& name,
                                 const GoesOn& goes_on) {
  std::vector<Reading> readings = blocks_in(bytes, name, goes_on);
  for (Reading& reading : readings) {
    for (Block& block : std::exchange(reading, {})) {
      if (reading.empty() || block.empty() || !goes_on(block.front().cells)) reading.emplace_back();
      std::move(block.begin(), block.end(), std::back_inserter(reading.back()));
    }
  }
  return readings;
}

}  // namespace tacit::labs
