#include "labs/parsing/parser.h"

namespace tacit::labs {
namespace {

// Makes moves until the terminal is read or the parse ends, and gives the kind of the last.
MoveKind feed(Parser& parser, const Grammar& grammar, SymbolId terminal, auto record) {
  while (true) {
    const Move move = parser.step(terminal);
    record(move);
    const bool has_read = move.kind <= MoveKind::match && terminal != grammar.end_of_input();
    if (has_read || move.kind >= MoveKind::accept) return move.kind;
  }
}

// A parser may make some moves on a wrong token before it notices, and those would hide other
// possibilities. So each terminal is tried from just after the last token that was read.
Symbols expected_at(const Grammar& grammar, const Parser& fresh, const Input& input,
                    std::size_t position) {
  const auto ignore = [](const Move&) {};
  const std::unique_ptr<Parser> parser = fresh.clone();
  for (const InputToken& token : std::span(input).first(position))
    feed(*parser, grammar, token.terminal.value(), ignore);
  Symbols expected;
  for (const SymbolId terminal : grammar.terminals()) {
    if (feed(*parser->clone(), grammar, terminal, ignore) <= MoveKind::accept)
      expected.push_back(terminal);
  }
  return expected;
}

}  // namespace

Parse run_parser(const Grammar& grammar, const Parser& fresh, const Input& input) {
  const std::unique_ptr<Parser> parser = fresh.clone();
  Parse parse{};
  const auto record = [&](const Move& move) { parse.moves.push_back(move); };
  for (;; ++parse.position) {
    const std::optional<SymbolId> terminal = input[parse.position].terminal;
    if (!terminal) record({MoveKind::reject});
    parse.ending = terminal ? feed(*parser, grammar, *terminal, record) : MoveKind::reject;
    if (parse.ending >= MoveKind::accept) break;
  }
  if (parse.ending == MoveKind::reject)
    parse.expected = expected_at(grammar, fresh, input, parse.position);
  return parse;
}

std::vector<RuleId> rules_in(const std::vector<Move>& moves) {
  std::vector<RuleId> rules;
  for (const Move& move : moves) {
    if (move.kind == MoveKind::reduce || move.kind == MoveKind::expand) rules.push_back(move.rule);
  }
  return rules;
}

}  // namespace tacit::labs
