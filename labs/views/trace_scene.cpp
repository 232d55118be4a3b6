// What report/page/trace.js needs to play a parse: the moves, and the rules that they name.
#include <array>

#include "labs/views/parse_view.h"

namespace tacit::labs {
namespace {

constexpr std::size_t played_step_limit = 5000;

report::List moves_data(const ParseView& view) {
  constexpr std::array kinds{"shift",  "match",  "reduce", "expand",
                             "accept", "reject", "loop",   "stuck"};
  Parse played{view.parse.ending, view.parse.position};
  const std::span<const Move> moves = view.parse.moves;
  played.moves.assign(moves.begin(),
                      moves.begin() + std::ptrdiff_t(std::min(moves.size(), played_step_limit)));
  const report::Table trace =
      trace_table({view.grammar, view.method, view.input, played, Trace::stack, view.start_state});
  report::List list;
  for (const Move& move : played.moves) {
    report::Record record{{"kind", kinds[index_of(move.kind)]},
                          {"state", std::size_t{move.state}},
                          {"text", trace.row(list.size()).back()}};
    if (move.kind == MoveKind::reduce || move.kind == MoveKind::expand) {
      report::List right;
      for (const SymbolId symbol : view.grammar[move.rule].right)
        right.emplace_back(index_of(symbol));
      record.insert(record.end(),
                    {{"left", index_of(view.grammar[move.rule].left)}, {"right", right}});
    }
    list.emplace_back(std::move(record));
  }
  return list;
}

}  // namespace

report::Scene trace_scene(const std::vector<Lane>& lanes) {
  const ParseView& first = lanes.front().view;
  const Grammar& grammar = first.grammar;
  report::List input;
  for (const auto& [terminal, where] :
       std::span(first.input).first(std::min(first.input.size(), played_step_limit + 1))) {
    input.emplace_back(
        report::Record{{"symbol", terminal ? report::Data(index_of(*terminal)) : report::Data()},
                       {"text", std::string(where.text())}});
  }
  report::List names;
  for (const SymbolId symbol : SymbolRange{0, grammar.symbol_count()})
    names.emplace_back(grammar.name(symbol));

  report::Scene scene{report::Scene::Kind::trace};
  report::List runs;
  for (const auto& [title, view, grid] : lanes) {
    runs.emplace_back(report::Record{{"title", title},
                                     {"startState", view.start_state},
                                     {"moves", moves_data(view)},
                                     {"moveCount", view.parse.moves.size()}});
    scene.tables.push_back(grid);
  }
  scene.data = report::Record{{"method", first.method == Method::ll1          ? "ll"
                                         : first.method == Method::precedence ? "precedence"
                                                                              : "lr"},
                              {"names", names},
                              {"terminalCount", grammar.terminal_count()},
                              {"start", index_of(grammar.start())},
                              {"end", index_of(grammar.end_of_input())},
                              {"input", input},
                              {"lanes", runs}};
  return scene;
}

}  // namespace tacit::labs
