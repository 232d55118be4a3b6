#include "report/render.h"
#include "support/variant.h"

namespace tacit::report {
namespace {

std::string markdown_text(std::string_view text) {
  constexpr std::string_view special = "\\`*_[]<>|&$#~";
  std::string result;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) result += '\\';
    result += c == '\n' ? ' ' : c;
  }
  return result;
}

std::string row_text(const Row& row) {
  std::string line = "|";
  for (const std::string& cell : row) line += ' ' + markdown_text(cell) + " |";
  return line + '\n';
}

std::string table_text(const Table& table) {
  std::string text = row_text(table.header) + row_text(Row(table.header.size(), "---"));
  for (std::size_t i = 0; i < table.row_count; ++i) text += row_text(table.row(i));
  return text;
}

// The fence is longer than any that the lines hold.
std::string fenced(const Listing& listing) {
  std::string body;
  for (const std::string& line : listing.lines) body += line + '\n';
  std::string fence = "```";
  while (body.find(fence) != std::string::npos) fence += fence;
  return fence + '\n' + body + fence + '\n';
}

}  // namespace

std::string as_markdown(const Document& document) {
  std::string text;
  for (const Block& block : document) {
    if (is<Graph>(block) || is<Scene>(block)) continue;
    if (!text.empty()) text += '\n';
    text += match(
        block, [](const Heading& heading) { return "## " + markdown_text(heading.text) + '\n'; },
        [](const Paragraph& paragraph) { return markdown_text(paragraph.text) + '\n'; },
        [](const Listing& listing) { return fenced(listing); },
        [](const Table& table) { return table_text(table); },
        [](const Tree& tree) { return fenced(drawn(tree)); },
        [](const auto&) { return std::string(); });
  }
  return text;
}

}  // namespace tacit::report
