// What `table --format json` writes, or a program's dictionaries, turned back into grids:
//
//   {"E": {"id": "T E'"}}        {(0, "id"): "s5"}        [{"id": ["s5"]}]
#include <fmt/core.h>

#include <algorithm>

#include "labs/reading/literal.h"
#include "labs/sheets/sheet.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using Kind = Literal::Kind;

// A list may hold the symbols of one entry, or several entries.
std::string entry_text(const Literal& cell) {
  if (cell.is_scalar()) return cell.text;
  std::vector<std::string> parts;
  for (const Literal& item : cell.items) parts.push_back(entry_text(item));
  const auto is_symbol = [](const Literal& item) { return item.kind == Kind::string; };
  const bool is_one_entry = std::any_of(cell.items.begin(), cell.items.end(), is_symbol);
  return joined(parts, is_one_entry ? " " : " / ");
}

void add_table(const Literal& table, CellList& cells) {
  for (std::size_t i = 0; i < table.items.size(); ++i) {
    const Literal& row = table.items[i];
    const std::size_t line = index_of(row.where.line());
    const Literal* key = table.kind == Kind::map ? &table.keys[i] : nullptr;
    if (key != nullptr && key->items.size() == 2) {
      cells.add(line, key->items[0].text, key->items[1].text, entry_text(row));
    } else if (row.kind == Kind::map || (!row.is_scalar() && row.items.empty())) {
      const std::string label = key != nullptr ? key->text : std::to_string(i);
      cells.add_row(line, label);
      for (std::size_t j = 0; j < row.items.size(); ++j)
        cells.add(line, label, row.keys[j].text, entry_text(row.items[j]));
    }
  }
}

}  // namespace

std::optional<Reading> read_data(std::string_view text, const std::string& name) try {
  const SourceFile file(name, text);
  const std::optional<Literal> data = read_literal(file);
  if (!data) return std::nullopt;
  Reading reading;
  CellList halves;  // ACTION and GOTO make one table
  for (std::size_t i = 0; i < data->keys.size(); ++i) {
    const std::string key = lower_case(data->keys[i].text);
    if (key.starts_with("action") || key.starts_with("goto")) {
      add_table(data->items[i], halves);
    } else if (!is_among(key, "rules conflicts items")) {
      CellList cells;
      add_table(data->items[i], cells);
      reading.push_back(cells.block());
    }
  }
  if (halves.block().empty() && data->where.text().size() > 1) add_table(*data, halves);
  reading.insert(reading.begin(), halves.block());
  std::erase_if(reading, [](const Block& block) { return block.empty(); });
  return reading.empty() ? std::nullopt : std::optional(std::move(reading));
} catch (const Mistake&) {
  throw Failure(fmt::format("{} is not valid JSON", name));
}

}  // namespace tacit::labs
