// Recursive descent: a function for each nonterminal, which looks at one token to choose a rule.
// Where a rule ends with its own nonterminal, the function loops instead of calling itself, so a
// program may be of any length.
#include "labs/small/descent/parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "grammar/parsing.h"

namespace tacit::labs::descent {
namespace {

struct Mistake {
  std::string message;
};

class Parser {
  using enum Kind;

 public:
  explicit Parser(std::span<const Token> tokens) : rest_(tokens) {}

  // program → stmt_list $$
  void program() {
    open(0, "Program");
    stmt_list(1);
    if (!sees(end)) fail({"a statement"});
    if (rest_.size() > 1) throw Mistake{"nothing may follow this"};
  }

  Location place() const { return rest_.front().where; }
  std::vector<Node> tree;

 private:
  // stmt_list → stmt stmt_list | ε
  void stmt_list(std::size_t depth) {
    for (open(depth, "stmt_list"); sees(id) || sees(read) || sees(write); open(depth, "stmt_list"))
      stmt(++depth);
  }

  // stmt → id := expr | read id | write expr
  void stmt(std::size_t depth) {
    open(depth++, "stmt");
    const Kind first = take(depth);
    if (first == read) return expect(depth, id, "a name");
    if (first == id) expect(depth, assign, ":=");
    expr(depth);
  }

  // expr → term term_tail
  void expr(std::size_t depth) {
    open(depth, "expr");
    term(depth + 1);
    term_tail(depth + 1);
  }

  // term_tail → add_op term term_tail | ε
  void term_tail(std::size_t depth) {
    for (open(depth, "term_tail"); sees(plus) || sees(minus); open(depth, "term_tail")) {
      add_op(++depth);
      term(depth);
    }
  }

  // term → factor factor_tail
  void term(std::size_t depth) {
    open(depth, "term");
    factor(depth + 1);
    factor_tail(depth + 1);
  }

  // factor_tail → mult_op factor factor_tail | ε
  void factor_tail(std::size_t depth) {
    for (open(depth, "factor_tail"); sees(times) || sees(div); open(depth, "factor_tail")) {
      mult_op(++depth);
      factor(depth);
    }
  }

  // factor → ( expr ) | id | number
  void factor(std::size_t depth) {
    open(depth++, "factor");
    if (!sees(lparen) && !sees(id) && !sees(number)) fail({"a name", "a number", "("});
    if (take(depth) != lparen) return;
    if (++brackets_ > bracket_limit)
      throw Mistake{fmt::format("brackets nest more than {} deep", bracket_limit)};
    expr(depth);
    --brackets_;
    expect(depth, rparen, ")");
  }

  // add_op → + | -
  void add_op(std::size_t depth) {
    open(depth, "add_op");
    take(depth + 1);
  }

  // mult_op → * | /
  void mult_op(std::size_t depth) {
    open(depth, "mult_op");
    take(depth + 1);
  }

  bool sees(Kind kind) const { return rest_.front().kind == kind; }
  void open(std::size_t depth, std::string_view nonterminal) {
    tree.push_back({depth, nonterminal});
  }

  Kind take(std::size_t depth) {
    const Token token = std::exchange(rest_, rest_.subspan(1)).front();
    tree.push_back({depth, name_of(token.kind), token.where.text()});
    return token.kind;
  }

  void expect(std::size_t depth, Kind kind, const std::string& description) {
    if (!sees(kind)) fail({description});
    take(depth);
  }

  [[noreturn]] void fail(const std::vector<std::string>& expected) const {
    throw Mistake{grammar::syntax_error_message(expected, place())};
  }

  std::span<const Token> rest_;
  std::size_t brackets_ = 0;
};

}  // namespace

std::optional<std::vector<Node>> parse(const SourceFile& file, Diagnostics& diagnostics) {
  const std::vector<Token> tokens = scan(file, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  Parser parser(tokens);
  try {
    parser.program();
  } catch (const Mistake& mistake) {
    diagnostics.error(parser.place(), mistake.message);
    return std::nullopt;
  }
  return std::move(parser.tree);
}

// No lexeme holds a character that XML would need escaped.
std::string xml_of(const std::vector<Node>& tree) {
  // Each statement lies deeper than the last, so full indentation would take quadratic room.
  constexpr std::size_t deepest_indent = 30;
  std::string text;
  std::vector<std::string_view> unclosed;
  const auto indent = [&]() -> std::string& {
    return text.append(2 * std::min(unclosed.size(), deepest_indent), ' ');
  };
  const auto close_down_to = [&](std::size_t depth) {
    while (unclosed.size() > depth) {
      const std::string_view symbol = unclosed.back();
      unclosed.pop_back();
      indent().append("</").append(symbol).append(">\n");
    }
  };
  for (const auto& [depth, symbol, lexeme] : tree) {
    close_down_to(depth);
    indent() += lexeme.empty() ? fmt::format("<{}>\n", symbol)
                               : fmt::format("<{0}>{1}</{0}>\n", symbol, lexeme);
    if (lexeme.empty()) unclosed.push_back(symbol);
  }
  close_down_to(0);
  return text;
}

}  // namespace tacit::labs::descent
