// A state diagram in Graphviz's language. A final state has two circles, and the start is where an
// edge from a point, or from a node that is not drawn, leads.
#include <algorithm>
#include <array>
#include <cctype>
#include <map>

#include "labs/automata/read/written.h"
#include "support/text.h"

namespace tacit::labs::automata {
namespace {

using Attributes = std::map<std::string, Piece>;

struct Defaults {
  Attributes of_nodes;
  Attributes of_edges;
};

bool is_in_word(char c) { return std::isalnum(c & 0x7F) != 0 || c < 0 || c == '_' || c == '.'; }

// Words, strings, -> and single marks.
Pieces tokens_of(const SourceFile& file) {
  const std::string_view text = file.text();
  Pieces tokens;
  for (std::size_t at = 0, end = 0;
       (at = text.find_first_not_of(" \t\n;,", end)) != std::string_view::npos;) {
    const std::string_view rest = text.substr(at);
    const auto up_to = [&](std::string_view closer) {
      return std::min(text.find(closer, at + 1), text.size()) + closer.size();
    };
    end = rest.starts_with("//") || rest[0] == '#' ? up_to("\n")
          : rest.starts_with("/*")                 ? up_to("*/")
                                                   : at;
    if (end > at) continue;
    Piece token{.was_quoted = rest[0] == '"'};
    if (token.was_quoted) {
      for (end = at + 1; end < text.size() && text[end] != '"'; ++end)
        token.text += text[text[end] == '\\' && end + 1 < text.size() &&
                                   (text[end + 1] == '"' || text[end + 1] == '\\')
                               ? ++end
                               : end];
      end = std::min(end + 1, text.size());
    } else {
      end = at + (rest.starts_with("->") ? 2 : 1);
      while (is_in_word(rest[0]) && end < text.size() && is_in_word(text[end])) ++end;
      token.text = text.substr(at, end - at);
    }
    token.where = {&file, std::uint32_t(at), std::uint32_t(end)};
    tokens.push_back(std::move(token));
  }
  return tokens;
}

class Diagram {
 public:
  explicit Diagram(std::span<const Piece> tokens) : rest_(tokens), last_(tokens.back().where) {
    while (!rest_.empty() && !take("{")) rest_ = rest_.subspan(1);
    std::vector<Defaults> defaults(1);  // in each pair of braces
    while (!defaults.empty()) {
      if (take("{")) {
        defaults.push_back(defaults.back());
      } else if (take("}")) {
        defaults.pop_back();
      } else if (take("subgraph")) {
        if (!is_next("{")) word();
      } else if (take("node")) {
        add_attributes(defaults.back().of_nodes);
      } else if (take("edge")) {
        add_attributes(defaults.back().of_edges);
      } else if (Attributes ignored; take("graph")) {
        add_attributes(ignored);
      } else {
        take_statement(defaults.back());
      }
    }
    if (!rest_.empty()) trailer = rest_.front().where;
  }

  struct Edge {
    Piece from;
    Piece to;
    Attributes attributes;
  };
  std::map<std::string, Attributes> nodes;
  Pieces order;
  std::vector<Edge> edges;
  std::optional<Location> trailer;

 private:
  bool is_next(std::string_view mark) const {
    return !rest_.empty() && !rest_.front().was_quoted && rest_.front().text == mark;
  }
  bool take(std::string_view mark) {
    if (!is_next(mark)) return false;
    word(true);
    return true;
  }

  Piece word(bool may_be_mark = false) {
    if (rest_.empty()) throw Mistake{last_, "the graph ends too soon"};
    const Piece& next = std::exchange(rest_, rest_.subspan(1)).front();
    last_ = next.where;
    if (!may_be_mark && !next.was_quoted && !is_in_word(next.text[0]))
      throw Mistake{last_, "expected a name or a string here"};
    return next;
  }

  void add_attributes(Attributes& attributes) {
    while (take("[")) {
      while (!take("]")) {
        const Piece key = word();
        if (take("=")) attributes[key.text] = word();
      }
    }
  }

  void take_statement(const Defaults& defaults) {
    Pieces path{word()};
    if (take("=")) return void(word());
    while (take("->")) path.push_back(word());
    for (const Piece& node : path) {
      if (nodes.emplace(node.text, defaults.of_nodes).second) order.push_back(node);
    }
    Attributes of_edges = defaults.of_edges;
    add_attributes(path.size() == 1 ? nodes[path.front().text] : of_edges);
    for (std::size_t i = 1; i < path.size(); ++i) edges.push_back({path[i - 1], path[i], of_edges});
  }

  std::span<const Piece> rest_;
  Location last_;
};

std::string value_of(const Attributes& attributes, const std::string& key) {
  const auto found = attributes.find(key);
  return found != attributes.end() ? found->second.text : "";
}

// A label may have a symbol on each of several lines, and HTML's names of characters.
std::string label_of_edge(const Attributes& attributes) {
  constexpr auto spellings = std::to_array<Respelling>({{"&epsilon;", "ε"},
                                                        {"&#949;", "ε"},
                                                        {"&#x3b5;", "ε"},
                                                        {"&#x3B5;", "ε"},
                                                        {"&lambda;", "λ"},
                                                        {"&#955;", "λ"},
                                                        {"\\n", ","},
                                                        {"\n", ","}});
  const std::string label = value_of(attributes, attributes.contains("label") ? "label" : "xlabel");
  return label.size() > 2 ? respelt(label, spellings) : label;
}

}  // namespace

std::optional<Written> read_dot(const SourceFile& file, Diagnostics& diagnostics) {
  if (file.text().find("digraph") == std::string_view::npos) return std::nullopt;
  const Pieces tokens = tokens_of(file);
  if (tokens.empty() || !is_among(tokens.front().text, "digraph strict")) return std::nullopt;
  const Diagram diagram(tokens);
  if (diagram.trailer) diagnostics.note(*diagram.trailer, "what follows the graph is passed over");

  const auto is_drawn = [&](const Piece& node) {
    const Attributes& own = diagram.nodes.at(node.text);
    const bool is_entered =
        std::any_of(diagram.edges.begin(), diagram.edges.end(),
                    [&](const Diagram::Edge& edge) { return edge.to.text == node.text; });
    return is_entered ||
           (!node.text.empty() && !is_among(value_of(own, "shape"), "point none plaintext plain") &&
            !value_of(own, "style").starts_with("invis"));
  };
  std::map<std::string, Piece> states;
  Written written;
  for (const Piece& node : diagram.order) {
    if (!is_drawn(node)) continue;
    const Attributes& own = diagram.nodes.at(node.text);
    const std::string label = value_of(own, "label");
    const bool is_taken = std::any_of(written.states.begin(), written.states.end(),
                                      [&](const Piece& state) { return state.text == label; });
    written.states.push_back(
        states[node.text] = {
            label.empty() || is_taken || diagram.nodes.contains(label) ? node.text : label,
            node.where, true});
    if (value_of(own, "shape").starts_with("double") || value_of(own, "peripheries") == "2")
      written.finals.push_back(written.states.back());
  }
  bool has_noted = false;
  for (const auto& [from, to, attributes] : diagram.edges) {
    if (!states.contains(from.text)) {
      written.starts.push_back(states.at(to.text));
      continue;
    }
    const Piece label{label_of_edge(attributes), from.where};
    if (label.text.empty() && !std::exchange(has_noted, true))
      diagnostics.note(from.where, "an edge with no label is taken as a move on ε");
    for (const Piece& letter : lists_letters(label.text) ? label.letters()
                               : label.text.size() > 2   ? label.names()
                                                         : Pieces{label})
      written.moves.push_back({states.at(from.text), letter, states.at(to.text)});
  }
  return written;
}

}  // namespace tacit::labs::automata
