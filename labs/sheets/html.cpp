// The tables of a web page. Pages leave tags unclosed, so this goes by opening tags alone.
#include <algorithm>
#include <array>
#include <charconv>

#include "labs/sheets/sheet.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::size_t widest_span = 1000;

std::string plain_text(std::string_view text) {
  constexpr auto entities = std::to_array<Respelling>({{"&lt;", "<"},
                                                       {"&gt;", ">"},
                                                       {"&amp;", "&"},
                                                       {"&quot;", "\""},
                                                       {"&apos;", "'"},
                                                       {"&#39;", "'"},
                                                       {"&#x27;", "'"},
                                                       {"&#36;", "$"},
                                                       {"&nbsp;", " "},
                                                       {"\u00A0", " "},
                                                       {"\n", " "},
                                                       {"&rarr;", "→"},
                                                       {"&epsilon;", "ε"}});
  return respelt(text, entities);
}

std::size_t span_in(std::string_view tag, std::string_view attribute) {
  std::size_t span = 1;
  const std::size_t digits = tag.find_first_of("0123456789", tag.find(attribute));
  if (digits != nowhere) std::from_chars(tag.data() + digits, tag.data() + tag.size(), span);
  return std::clamp<std::size_t>(span, 1, widest_span);
}

}  // namespace

Reading read_html(std::string_view text) {
  Reading reading;
  std::vector<std::string> cells;
  std::vector<std::size_t> rows_covered;  // for each column, by a cell from above
  std::size_t open_cell = nowhere;
  std::size_t line = 1;
  for (std::size_t at = text.find('<'), next = 0; at != nowhere; at = next) {
    const std::size_t close = std::min(text.find('>', at), text.size() - 1);
    next = text.find('<', close + 1);
    const std::string tag = lower_case(text.substr(at + 1, close - at - 1));
    const std::string name = tag.substr(0, tag.find_first_of(" \t\n/", 1));
    if (name == "tr" || name == "/table") {
      for (std::string& cell : cells) cell = std::string(trimmed(cell));
      if (!cells.empty()) add_row(reading, line, std::move(cells));
      cells = {};
      for (std::size_t& rows : rows_covered) rows -= rows > 0 ? 1 : 0;
      if (name == "/table") add_row(reading, line, {});
    }
    if (name == "tr" || name == "/table" || name == "/td" || name == "/th") open_cell = nowhere;
    if (name == "td" || name == "th") {
      while (cells.size() < rows_covered.size() && rows_covered[cells.size()] > 0)
        cells.emplace_back();
      open_cell = cells.size();
      cells.resize(open_cell + span_in(tag, "colspan"));
      rows_covered.resize(std::max(rows_covered.size(), cells.size()));
      rows_covered[open_cell] = span_in(tag, "rowspan");
    }
    if (open_cell != nowhere)
      cells[open_cell] +=
          (name == "br" ? " / " : "") + plain_text(text.substr(close + 1, next - close - 1));
    const std::string_view passed = text.substr(at, next - at);
    line += std::count(passed.begin(), passed.end(), '\n');
  }
  return reading;
}

}  // namespace tacit::labs
