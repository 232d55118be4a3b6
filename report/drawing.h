// Graphs by way of Graphviz. This is private to the folder.
#pragma once

#include "report/render.h"

namespace tacit::report {

// With `are_tagged`, node 3 has the class n3 in the drawing, and an edge from it to node 4 e3_4.
std::string dot_text(const Graph& graph, bool are_tagged);

// An <svg> element for a page, or else why there is none.
struct Drawing {
  std::string svg;
  std::string excuse;
};

Drawing draw(const Graph& graph, const Graphviz& graphviz);

}  // namespace tacit::report
