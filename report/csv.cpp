#include "report/render.h"
#include "support/failure.h"
#include "support/variant.h"

namespace tacit::report {
namespace {

bool needs_guard(std::string_view cell) {
  const std::size_t first = cell.find_first_not_of('\'');
  return first != std::string_view::npos &&
         std::string_view("=+-@\t\r").find(cell[first]) != std::string_view::npos;
}

void write_row(const Row& row, std::string& text) {
  for (const std::string& plain : row) {
    if (&plain != &row.front()) text += ',';
    const std::string cell = guarded_cell(plain);
    // Some spreadsheets also split at semicolons.
    if (cell.find_first_of(",;\"\t\r\n") == std::string::npos) {
      text += cell;
      continue;
    }
    text += '"';
    for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
    text += '"';
  }
  text += '\n';
}

}  // namespace

std::string guarded_cell(std::string cell) {
  return needs_guard(cell) ? '\'' + cell : std::move(cell);
}

std::string unguarded_cell(std::string cell) {
  return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : std::move(cell);
}

std::string as_csv(const Document& document) {
  for (const Block& block : document) {
    const Table* table = as<Table>(block);
    if (table == nullptr) continue;
    std::string text;
    write_row(table->header, text);
    for (std::size_t i = 0; i < table->row_count; ++i) write_row(table->row(i), text);
    return text;
  }
  throw Failure("this result has no table to write as CSV");
}

}  // namespace tacit::report
