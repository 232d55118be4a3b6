#include <fmt/core.h>

#include "report/render.h"
#include "support/failure.h"
#include "support/variant.h"

namespace tacit::report {
namespace {

// Graphviz reads HTML entities even in a quoted label.
std::string escaped(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (c == '"' || c == '\\') result += '\\';
    result += c;
    if (c == '&') result += "amp;";
  }
  return result;
}

std::string graph_text(const Graph& graph) {
  std::string text =
      fmt::format("digraph {{\n  rankdir=LR;\n  node [shape={}, fontname=monospace];\n",
                  graph.start ? "circle" : "box");
  if (graph.start) text += fmt::format("  start [shape=point];\n  start -> {};\n", *graph.start);
  for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
    std::string label;
    for (const std::string& line : graph.nodes[i].lines)
      label += escaped(line) + (graph.start ? "" : "\\l");
    const char* mark = graph.start ? ", shape=doublecircle" : ", peripheries=2, color=red";
    text += fmt::format("  {} [label=\"{}\"{}];\n", i, label, graph.nodes[i].is_marked ? mark : "");
  }
  for (const auto& [from, to, label] : graph.edges) {
    text += fmt::format("  {} -> {} [label=\"{}\"];\n", from, to, escaped(label));
  }
  return text + "}\n";
}

std::string tree_text(const Tree& tree) {
  std::string text =
      "digraph {\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none];\n";
  std::vector<std::size_t> ancestors;
  for (std::size_t i = 0; i < tree.preorder.size(); ++i) {
    ancestors.resize(tree.preorder[i].depth);
    text += fmt::format("  {} [label=\"{}\"];\n", i, escaped(tree.preorder[i].label));
    if (!ancestors.empty()) text += fmt::format("  {} -> {};\n", ancestors.back(), i);
    ancestors.push_back(i);
  }
  return text + "}\n";
}

}  // namespace

std::string as_dot(const Document& document) {
  for (const Block& block : document) {
    if (const Graph* graph = as<Graph>(block)) return graph_text(*graph);
    if (const Tree* tree = as<Tree>(block)) return tree_text(*tree);
  }
  throw Failure("this result has no graph or tree to write as DOT");
}

}  // namespace tacit::report
