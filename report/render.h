// One renderer a format. In each of them, the user's text stays text.
#pragma once

#include <functional>

#include "report/data.h"
#include "report/document.h"

namespace tacit::report {

struct Graphviz {
  bool is_present = false;
  // From DOT to SVG, or else a Failure.
  std::function<std::string(std::string dot, int seconds)> lay_out;
};

// These three leave out graphs and scenes.
std::string as_text(const Document& document);
std::string as_markdown(const Document& document);
std::string as_latex(const Document& document);

// The first table alone, or the first graph or tree alone. They throw Failure if there is none.
std::string as_csv(const Document& document);
std::string as_dot(const Document& document);
std::string as_svg(const Document& document, const Graphviz& graphviz);

struct Title {
  std::string subject;  // such as a file's name
  std::string command;
};

// One file, which needs no network. Without Graphviz it has all but the graphs.
std::string as_html(const Document& document, const Title& title, const Graphviz& graphviz);

std::string as_json(const Data& data);

// A tree drawn with lines, a node a line.
Listing drawn(const Tree& tree);
// In characters.
std::size_t width_of(std::string_view text);

// A spreadsheet takes a cell that starts with = + - or @ for a formula, so such a cell gets an
// apostrophe in front, as does one that only looks guarded. The second function undoes the first.
std::string guarded_cell(std::string cell);
std::string unguarded_cell(std::string cell);

}  // namespace tacit::report
