// What `table --format json` writes, turned back into a grid.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "labs/sheets/sheet.h"
#include "support/failure.h"

namespace tacit::labs {

Reading read_json(std::string_view text, const std::string& name) {
  const nlohmann::json data = nlohmann::json::parse(text, nullptr, false);
  if (!data.is_object()) throw Failure(fmt::format("{} is not valid JSON", name));
  Block block{{1, {""}}};
  std::map<std::string, std::size_t> rows;
  std::map<std::string, std::size_t> columns;
  for (const char* key : {"action", "goto", "table"}) {
    if (!data.contains(key)) continue;
    for (const auto& row : data[key].items()) {
      if (rows.emplace(row.key(), block.size()).second)
        block.push_back({block.size() + 1, {row.key()}});
      for (const auto& cell : row.value().items()) {
        if (columns.emplace(cell.key(), columns.size() + 1).second)
          block.front().cells.push_back(cell.key());
        std::vector<std::string>& cells = block[rows[row.key()]].cells;
        cells.resize(std::max(cells.size(), columns[cell.key()] + 1));
        std::string& entries = cells[columns[cell.key()]];
        for (const nlohmann::json& entry : cell.value()) {
          entries += (entries.empty() ? "" : " / ") + (entry.is_string() ? entry.get<std::string>()
                                                       : entry.is_number() ? entry.dump()
                                                                           : "?");
        }
      }
    }
  }
  return {block};
}

}  // namespace tacit::labs
