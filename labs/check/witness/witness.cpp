// Two LR tables do the same until one meets a wrong cell, so a witness is accepted by way of such a
// cell, and the shortest of those inputs nearly always is one. Failing that, both parsers are run
// on all inputs at once, the shortest first, and then on random sentences.
#include "labs/check/witness/witness.h"

#include <array>
#include <deque>
#include <set>

namespace tacit::labs {
namespace {

constexpr std::size_t effort_limit = 400'000;  // in entries of stacks that are copied

struct Run {
  std::shared_ptr<const Parser> parser;  // null once it has stopped
  bool has_accepted = false;
  std::vector<RuleId> rules;  // that it used for the last terminal
};

struct Node {
  Symbols input;
  std::array<Run, 2> runs;
  bool trees_differ = false;
};

Run after(const Grammar& grammar, const Run& run, SymbolId terminal) {
  if (!run.parser) return {};
  std::unique_ptr<Parser> parser = run.parser->clone();
  std::vector<Move> moves;
  const MoveKind last = feed(*parser, grammar, terminal, moves);
  return {last < MoveKind::accept ? std::move(parser) : nullptr, last == MoveKind::accept,
          rules_in(moves)};
}

// Two inputs that leave the parsers with the same stacks have the same future, so only the first
// is followed.
WitnessSearch try_all_inputs(const Grammar& grammar, const Parser& one, const Parser& other) {
  const auto memory_of = [](const Run& run) {
    return run.parser ? std::optional(run.parser->memory()) : std::nullopt;
  };
  using Memory = std::optional<std::vector<std::size_t>>;
  std::set<std::tuple<Memory, Memory, bool>> seen;
  std::size_t effort = 0;
  for (std::deque<Node> queue{{{}, {Run{one.clone()}, Run{other.clone()}}}}; !queue.empty();
       queue.pop_front()) {
    const Node node = queue.front();
    if (effort > effort_limit) return {std::nullopt, node.input.size()};
    for (const Run& run : node.runs)
      effort += run.parser
                    ? (run.parser->memory().size() + node.input.size()) * grammar.terminal_count()
                    : 0;
    for (const SymbolId terminal : grammar.terminals()) {
      Node next{node.input,
                {after(grammar, node.runs[0], terminal), after(grammar, node.runs[1], terminal)}};
      const auto& [first, second] = next.runs;
      next.trees_differ = node.trees_differ || first.rules != second.rules;
      if (first.has_accepted != second.has_accepted || (first.has_accepted && next.trees_differ))
        return {node.input, node.input.size()};
      if (!first.parser && !second.parser) continue;
      if (!seen.emplace(memory_of(first), memory_of(second), next.trees_differ).second) continue;
      next.input.push_back(terminal);
      queue.push_back(std::move(next));
    }
  }
  return {std::nullopt, SIZE_MAX};
}

WitnessSearch try_wrong_cells(const Checked& checked) {
  WitnessSearch search{std::nullopt, checked.marked.empty() ? 0 : SIZE_MAX};
  for (const MarkedTable& table : checked.marked) {
    const auto [input, is_certain] = shortest_run(*checked.grammar, table);
    if (!is_certain) search.least_length = 0;
    if (!input) continue;
    search.least_length = std::min(search.least_length, input->size());
    const bool is_shorter = !search.witness || input->size() < search.witness->size();
    if (is_shorter && tells_apart(*checked.grammar, *input, *checked.parser, *checked.right_parser))
      search.witness = input;
  }
  return search;
}

}  // namespace

WitnessSearch find_witness(const Checked& checked) {
  if (checked.faults.empty()) return {std::nullopt, SIZE_MAX};
  WitnessSearch search = try_wrong_cells(checked);
  if (search.least_length == (search.witness ? search.witness->size() : SIZE_MAX)) return search;
  WitnessSearch all = try_all_inputs(*checked.grammar, *checked.parser, *checked.right_parser);
  if (all.witness || all.least_length == SIZE_MAX) return all;
  search.least_length = std::max(search.least_length, all.least_length);
  if (!search.witness)
    search.witness =
        try_on_same_inputs(*checked.grammar, *checked.parser, *checked.right_parser).difference;
  return search;
}

}  // namespace tacit::labs
