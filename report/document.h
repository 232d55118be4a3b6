// What a lab has to say, with no format in mind. All its strings are plain text.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace tacit::report {

struct Heading {
  std::string text;
};

struct Paragraph {
  std::string text;
};

struct Listing {  // lines whose spacing matters
  std::vector<std::string> lines;
};

using Row = std::vector<std::string>;

// Rows are made on demand, since a real grammar's table has millions of cells.
struct Table {
  Row header;
  std::size_t row_count = 0;
  std::function<Row(std::size_t)> row;
};

inline Table table_of(Row header, std::vector<Row> rows) {
  const std::size_t count = rows.size();
  return {std::move(header), count, [rows = std::move(rows)](std::size_t i) { return rows[i]; }};
}

struct Tree {
  struct Node {
    std::size_t depth;
    std::string label;
  };
  std::vector<Node> preorder;
};

struct Graph {
  struct Node {
    std::vector<std::string> lines;
    bool is_marked = false;
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    std::string label;
  };
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  std::optional<std::size_t> start;  // makes it a state diagram, whose marked nodes are final
};

using Block = std::variant<Heading, Paragraph, Listing, Table, Tree, Graph>;
using Document = std::vector<Block>;

}  // namespace tacit::report
