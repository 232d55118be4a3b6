// Makes Graphviz's drawing fit to stand in a page.
#include <fmt/core.h>

#include "report/drawing.h"
#include "report/render.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::report {
namespace {

constexpr std::size_t drawn_edge_limit = 400;
constexpr int seconds_for_a_page = 20;
constexpr int seconds_for_a_graph_alone = 120;

void erase_all(std::string& text, std::string_view opening, std::string_view closing) {
  std::string kept;
  std::size_t done = 0;
  for (std::size_t at = 0; (at = text.find(opening, done)) != std::string::npos;) {
    const std::size_t end = text.find(closing, at + opening.size());
    if (end == std::string::npos) break;
    kept.append(text, done, at - done);
    done = end + closing.size();
  }
  text = kept.append(text, done);
}

}  // namespace

std::string as_svg(const Document& document, const Graphviz& graphviz) {
  return graphviz.lay_out(as_dot(document), seconds_for_a_graph_alone);
}

Drawing draw(const Graph& graph, const Graphviz& graphviz) try {
  if (graph.nodes.size() > drawn_node_limit || graph.edges.size() > drawn_edge_limit) {
    return {.excuse = fmt::format("The graph is left out: with {} and {} it is too large to read.",
                                  counted(graph.nodes.size(), "node"),
                                  counted(graph.edges.size(), "edge"))};
  }
  if (!graphviz.is_present) {
    return {.excuse =
                "The graph is left out, as Graphviz is missing. Install the package graphviz, and "
                "make this page again."};
  }
  std::string svg = graphviz.lay_out(dot_text(graph, true), seconds_for_a_page);
  svg.erase(0, svg.find("<svg"));
  // Ids would clash between the graphs of one page. Graphviz escapes these signs within a label.
  erase_all(svg, " id=\"", "\"");
  erase_all(svg, " class=\"graph", "\"");  // which is the page's name for the whole figure
  erase_all(svg, "<title>", "</title>");
  erase_all(svg, "<!--", "-->");
  return {.svg = svg};
} catch (const Failure& failure) {
  return {.excuse = fmt::format("The graph is left out. {}.", failure.what())};
}

}  // namespace tacit::report
