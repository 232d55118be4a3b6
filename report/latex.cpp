// A whole document that needs no package beyond those that come with LaTeX itself.
#include <algorithm>
#include <array>

#include "report/render.h"
#include "support/text.h"
#include "support/variant.h"

namespace tacit::report {
namespace {

// A [ or a * that opens a row would be taken as part of the \\ before it.
constexpr auto escapes = std::to_array<Respelling>({
    {"\\", "\\textbackslash{}"},
    {"{", "\\{"},
    {"}", "\\}"},
    {"$", "\\$"},
    {"&", "\\&"},
    {"#", "\\#"},
    {"%", "\\%"},
    {"_", "\\_"},
    {"^", "\\textasciicircum{}"},
    {"~", "\\textasciitilde{}"},
    {"|", "\\textbar{}"},
    {"<", "\\textless{}"},
    {">", "\\textgreater{}"},
    {"\"", "\\texttt{\\char34}"},
    {"[", "{[}"},
    {"*", "{*}"},
    {"-", "-{}"},
    {"`", "\\texttt{\\char18}"},
    {"ε", "$\\varepsilon$"},
    {"→", "$\\rightarrow$"},
    {"⇒", "$\\Rightarrow$"},
    {"•", "$\\bullet$"},
    {"…", "\\dots{}"},
    {"⋖", "$<\\!\\cdot$"},
    {"⋗", "$\\cdot\\!>$"},
    {"≐", "$\\doteq$"},
    {"δ", "$\\delta$"},
    {"│", "~"},
    {"├", "~"},
    {"└", "~"},
});

std::string escaped(std::string_view text) { return respelt(text, escapes); }

std::string row_text(const Row& row) {
  std::string line;
  for (const std::string& cell : row) line += (&cell == &row.front() ? "" : " & ") + escaped(cell);
  return line + " \\\\\n";
}

std::string table_text(const Table& table) {
  std::string text = "\\begin{longtable}[l]{" + std::string(table.header.size(), 'l') + "}\n" +
                     row_text(table.header) + "\\hline\n\\endhead\n";
  for (std::size_t i = 0; i < table.row_count; ++i) text += row_text(table.row(i));
  return text + "\\end{longtable}\n";
}

std::string listing_text(const Listing& listing) {
  std::string text = "\\begin{flushleft}\\ttfamily\n";
  for (const std::string& line : listing.lines) {
    std::string fixed = escaped(line);
    std::replace(fixed.begin(), fixed.end(), ' ', '~');
    text += "\\mbox{}" + fixed + "\\par\n";
  }
  return text + "\\end{flushleft}\n";
}

}  // namespace

std::string as_latex(const Document& document) {
  std::string text =
      "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{longtable}\n\\begin{"
      "document}\n";
  for (const Block& block : document) {
    text += match(
        block,
        [](const Heading& heading) { return "\n\\subsection*{" + escaped(heading.text) + "}\n"; },
        [](const Paragraph& paragraph) {
          return "\n\\noindent " + escaped(paragraph.text) + "\n\n";
        },
        [](const Listing& listing) { return listing_text(listing); },
        [](const Table& table) { return table_text(table); },
        [](const Tree& tree) { return listing_text(drawn(tree)); },
        [](const auto&) { return std::string(); });
  }
  return text + "\\end{document}\n";
}

}  // namespace tacit::report
