#include "labs/views/parse/parse_view.h"

#include <fmt/core.h>

#include "support/text.h"

namespace tacit::labs {
namespace {

Side side_of(Method method) { return method == Method::ll1 ? Side::leftmost : Side::rightmost; }

std::vector<std::string> forms_of(const ParseView& view) {
  std::vector<std::string> forms;
  for (const Symbols& form :
       sentential_forms(view.grammar, view.derivation.value(), side_of(view.method))) {
    forms.push_back(view.grammar.text(form));
  }
  return forms;
}

report::Tree labelled_tree(const ParseView& view) {
  std::vector<std::string> leaves;
  for (const InputToken& token : view.input) leaves.emplace_back(token.where.text());
  return tree_of(view.grammar, view.tree.value(), leaves);
}

report::Paragraph verdict_of(const ParseView& view) {
  const Location& where = view.input[view.parse.position].where;
  return report::Paragraph{
      view.parse.ending == MoveKind::accept
          ? fmt::format("Accepted in {}.", counted(view.parse.moves.size(), "step"))
          : fmt::format("Rejected at line {}, column {}: {}.", index_of(where.line()),
                        where.column(), view.complaint())};
}

void add_tree_and_derivation(const ParseView& view, report::Document& document) {
  if (view.tree)
    document.insert(document.end(), {report::Heading{"Parse tree"}, labelled_tree(view)});
  if (view.derivation) {
    report::Listing listing;
    for (const std::string& form : forms_of(view))
      listing.lines.push_back((listing.lines.empty() ? "  " : "⇒ ") + form);
    document.insert(document.end(), {report::Heading{side_of(view.method) == Side::leftmost
                                                         ? "Leftmost derivation"
                                                         : "Rightmost derivation"},
                                     listing});
  }
}

}  // namespace

std::string ParseView::complaint() const {
  const auto& [terminal, where] = input[parse.position];
  const std::string found = terminal == grammar.end_of_input() ? "the end of the input"
                                                               : fmt::format("'{}'", where.text());
  if (parse.ending == MoveKind::loop) {
    return fmt::format("at {}, the table's moves would go round for ever", found);
  }
  if (parse.ending == MoveKind::stuck) {
    constexpr std::array obstacles{
        "names a rule that does not exist", "names a rule that does not fit the stack",
        "has no goto for the rule that it reduces by", "accepts before the input has ended"};
    return fmt::format("at {1}, the table {0}", obstacles[index_of(parse.moves.back().obstacle)],
                       found);
  }
  std::vector<std::string> expected;
  for (const SymbolId symbol : parse.expected) {
    expected.push_back(symbol == grammar.end_of_input()
                           ? "the end of the input"
                           : fmt::format("'{}'", grammar.name(symbol)));
  }
  const std::string what = terminal ? found : found + ", which is not a terminal of the grammar";
  if (expected.empty()) return "nothing can follow what comes before " + what;
  return fmt::format("expected {}{}, but found {}", expected.size() > 1 ? "one of " : "",
                     joined(expected, ", "), what);
}

report::Document ParseView::document() const {
  report::Document document;
  if (trace != Trace::none) {
    document = rules_section(grammar);
    document.emplace_back(report::Heading{"Trace"});
    document.emplace_back(trace_table(*this));
  }
  document.emplace_back(verdict_of(*this));
  add_tree_and_derivation(*this, document);
  return document;
}

report::Document ParseView::page(report::Table grid, int first_rule) const {
  report::Document document{report::Heading{fmt::format("Trace, by {}", title_of(method))},
                            verdict_of(*this), trace_scene({{"", *this, std::move(grid)}})};
  append(document, rules_section(grammar, first_rule));
  if (trace != Trace::none)
    document.insert(document.end(), {report::Heading{"Every step"}, trace_table(*this)});
  add_tree_and_derivation(*this, document);
  return document;
}

report::Data ParseView::data() const {
  report::Record record{{"accepted", parse.ending == MoveKind::accept},
                        {"steps", parse.moves.size()}};
  if (parse.ending != MoveKind::accept) {
    const Location& where = input[parse.position].where;
    record.push_back(
        {"error", report::Record{{"line", index_of(where.line())},
                                 {"column", std::size_t{where.column()}},
                                 {"found", where.text().empty() ? "$" : std::string(where.text())},
                                 {"expected", names_of(grammar, parse.expected)},
                                 {"message", complaint()}}});
  }
  if (trace != Trace::none) {
    const report::Table table = trace_table(*this);
    report::List steps;
    for (std::size_t i = 0; i < table.row_count; ++i) {
      report::Record step;
      for (std::string& cell : table.row(i)) {
        const std::string& title = table.header[step.size()];
        step.push_back({title == "New state" ? "new_state" : lower_case(title), std::move(cell)});
      }
      steps.emplace_back(std::move(step));
    }
    record.push_back({"trace", std::move(steps)});
  }
  if (tree) {
    report::List nodes;
    for (const auto& [depth, symbol] : nodes_of(grammar, *tree)) {
      nodes.emplace_back(
          report::Record{{"depth", depth}, {"symbol", symbol ? grammar.name(*symbol) : "ε"}});
    }
    record.push_back({"tree", std::move(nodes)});
  }
  if (derivation) record.push_back({"derivation", forms_of(*this)});
  return record;
}

}  // namespace tacit::labs
