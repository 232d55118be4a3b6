// What report/page/automaton.js needs to run a word, and the rest of that page.
#include <fmt/core.h>

#include <memory>

#include "labs/views/automata/automaton_view.h"
#include "support/failure.h"

namespace tacit::labs::automata {
namespace {

constexpr std::size_t unasked_state_limit = 500;  // of a DFA that only the page wants
constexpr std::size_t shown_move_limit = 200'000;

report::Record runnable(const Automaton& automaton, const std::string& title) {
  report::List states;
  for (const State state : automaton.names.ids()) {
    report::List moves;
    for (const auto& [letter, target] : automaton.moves[state]) {
      moves.emplace_back(
          report::List{letter == epsilon ? report::Data() : index_of(letter), index_of(target)});
    }
    states.emplace_back(report::Record{{"name", automaton.names[state]},
                                       {"isFinal", bool{automaton.is_final[state]}},
                                       {"moves", moves}});
  }
  return {{"title", title},
          {"summary", summary_of(automaton)},
          {"start", index_of(automaton.start)},
          {"states", states}};
}

void refuse_if_too_large(const Automaton& automaton) {
  std::size_t moves = 0;
  for (const std::vector<Move>& row : automaton.moves) moves += row.size();
  if (moves <= shown_move_limit) return;
  throw Failure(fmt::format(
      "a page can hold {} moves, and this automaton has {}; text, CSV and JSON have no such limit",
      shown_move_limit, moves));
}

}  // namespace

report::Document automaton_page(const Study& study, const Automaton& result,
                                const std::vector<Run>& runs) {
  report::Scene scene{report::Scene::Kind::automaton};
  report::List automata;
  const auto show = [&](const Automaton& automaton, const std::string& title) {
    refuse_if_too_large(automaton);
    automata.emplace_back(runnable(automaton, title));
    scene.graphs.push_back(state_diagram(automaton));
    // The table makes its rows later, and so must have a copy that lasts.
    const auto kept = std::make_shared<const Automaton>(automaton);
    report::Table& table = scene.tables.emplace_back(transition_table(*kept));
    table.row = [kept, row = table.row](std::size_t number) { return row(number); };
  };

  show(study.given, "As given");
  report::Document steps = study.steps();
  if (study.subsets) {
    show(result, study.minimal ? "Minimal" : "By subsets");
  } else if (!study.given.is_deterministic()) {
    try {
      const Study further{study.given, determinize(study.given, unasked_state_limit)};
      show(further.result(), "By subsets");
      steps = further.steps();
    } catch (const Failure&) {
      steps = {report::Paragraph{
          fmt::format("Its DFA has over {} states, and is left out. --determinize asks for it.",
                      unasked_state_limit)}};
    }
  }
  scene.data = report::Record{
      {"alphabet", report::List(study.given.alphabet.begin(), study.given.alphabet.end())},
      {"automata", automata},
      {"word", runs.empty() || runs.front().word.empty() ? "" : word_text(runs.front().word)}};
  report::Document document{report::Heading{"Run a word"}, std::move(scene)};
  append(document, std::move(steps));
  for (const Run& each : runs) append(document, run_document(result, each));
  return document;
}

}  // namespace tacit::labs::automata
