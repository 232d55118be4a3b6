// A whole document that needs no package beyond those that come with LaTeX itself. Tables and
// listings are in the typewriter font, so their widths are known, and nothing runs off the page.
#include <algorithm>
#include <numeric>

#include "report/latex_text.h"
#include "report/render.h"
#include "support/variant.h"

namespace tacit::report {
namespace {

constexpr std::string_view preamble =
    "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{longtable}\n"
    "\\setlength{\\tabcolsep}{4.7pt}\n\\raggedright\n\\begin{document}\n";

// In characters of the small typewriter font. A4 paper has room for 102.
constexpr std::size_t page_width = 100;
constexpr std::size_t tabular_gap = 2;
// A table is split in parts rather than have its columns narrower than this.
constexpr std::size_t narrowest_wrapped_column = 24;
constexpr std::size_t longest_word = 20;

using Glyphs = std::span<const Glyph>;

std::size_t total_width(Glyphs glyphs) {
  return std::accumulate(glyphs.begin(), glyphs.end(), std::size_t{0},
                         [](std::size_t sum, const Glyph& glyph) { return sum + glyph.width; });
}

// Lines of at most that width, broken after a space where there is one. There is at least one.
std::vector<std::string> wrapped(std::string_view text, std::size_t width) {
  const std::vector<Glyph> all = latex_glyphs(text);
  std::vector<std::string> lines;
  for (Glyphs rest = all; lines.empty() || !rest.empty();) {
    std::size_t count = 0;
    std::size_t after_space = 0;
    for (std::size_t used = 0;
         count < rest.size() && (count == 0 || used + rest[count].width <= width); ++count) {
      used += rest[count].width;
      if (rest[count].code == " ") after_space = count + 1;
    }
    if (count < rest.size() && 2 * after_space > count) count = after_space;
    lines.emplace_back();
    for (const Glyph& glyph : rest.first(count))
      lines.back() += glyph.code == " " ? "~" : glyph.code;
    rest = rest.subspan(count);
  }
  return lines;
}

std::string prose(std::string_view text) {
  std::string code;
  std::size_t run = 0;
  for (const Glyph& glyph : latex_glyphs(text)) {
    run = glyph.code == " " ? 0 : run + glyph.width;
    if (run > longest_word) code += "\\allowbreak{}";
    code += glyph.code;
  }
  return code;
}

// The widest columns give way, until the table fits or they would be too narrow.
std::vector<std::size_t> column_widths(const Table& table) {
  std::vector<std::size_t> widths(table.header.size(), 1);
  for (std::size_t i = 0; i <= table.row_count; ++i) {
    const Row row = i < table.row_count ? table.row(i) : table.header;
    for (std::size_t column = 0; column < std::min(row.size(), widths.size()); ++column)
      widths[column] = std::max(widths[column], total_width(latex_glyphs(row[column])));
  }
  const auto total_at = [&](std::size_t most) {
    return std::accumulate(widths.begin(), widths.end(), std::size_t{0},
                           [&](std::size_t sum, std::size_t width) {
                             return sum + std::min(width, most) + tabular_gap;
                           });
  };
  std::size_t most = page_width;
  while (most > narrowest_wrapped_column && total_at(most) > page_width) --most;
  for (std::size_t& width : widths) width = std::min(width, most);
  return widths;
}

std::string tabular_row(const Row& row, const std::vector<std::size_t>& columns,
                        const std::vector<std::size_t>& widths) {
  std::vector<std::vector<std::string>> cells;
  std::size_t height = 1;
  for (const std::size_t column : columns) {
    cells.push_back(wrapped(column < row.size() ? row[column] : "", widths[column]));
    height = std::max(height, cells.back().size());
  }
  std::string text;
  for (std::size_t line = 0; line < height; ++line) {
    for (const std::vector<std::string>& cell : cells)
      text += (&cell == &cells.front() ? "" : " & ") + (line < cell.size() ? cell[line] : "");
    text += " \\\\\n";
  }
  return text;
}

// Each part of a wide table repeats its first column.
std::string tabular_text(const Table& table) {
  const std::vector<std::size_t> widths = column_widths(table);
  std::string text;
  for (std::size_t next = 1; !widths.empty() && (text.empty() || next < widths.size());) {
    std::vector<std::size_t> columns{0};
    for (std::size_t used = widths[0] + tabular_gap;
         next < widths.size() &&
         (columns.size() == 1 || used + widths[next] + tabular_gap <= page_width);
         ++next) {
      used += widths[next] + tabular_gap;
      columns.push_back(next);
    }
    text += "{\\small\\ttfamily\n\\begin{longtable}[l]{" + std::string(columns.size(), 'l') +
            "}\n" + tabular_row(table.header, columns, widths) + "\\hline\n\\endhead\n";
    for (std::size_t i = 0; i < table.row_count; ++i)
      text += tabular_row(table.row(i), columns, widths);
    text += "\\end{longtable}}\n";
  }
  return text;
}

std::string listing_text(const Listing& listing) {
  std::string text = "\\begin{flushleft}\\small\\ttfamily\n";
  for (const std::string& whole : listing.lines) {
    for (const std::string& line : wrapped(whole, page_width))
      text += "\\mbox{}" + line + "\\par\n";
  }
  return text + "\\mbox{}\\end{flushleft}\n";
}

}  // namespace

std::string as_latex(const Document& document) {
  std::string text(preamble);
  for (const Block& block : document) {
    text += match(
        block,
        [](const Heading& heading) { return "\n\\subsection*{" + prose(heading.text) + "}\n"; },
        [](const Paragraph& paragraph) { return "\n\\noindent " + prose(paragraph.text) + "\n\n"; },
        [](const Listing& listing) { return listing_text(listing); },
        [](const Table& table) { return tabular_text(table); },
        [](const Tree& tree) { return listing_text(drawn(tree)); },
        [](const auto&) { return std::string(); });
  }
  return text + "\\end{document}\n";
}

}  // namespace tacit::report
