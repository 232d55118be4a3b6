#include "labs/parsing/parser.h"

namespace tacit::labs {
namespace {

// A parser may make some moves on a wrong token before it notices, and those would hide other
// possibilities. So each terminal is tried from just after the last token that was read.
Symbols expected_at(const Grammar& grammar, const Parser& fresh, const Input& input,
                    std::size_t position) {
  std::vector<Move> ignored;
  const std::unique_ptr<Parser> parser = fresh.clone();
  for (const InputToken& token : std::span(input).first(position))
    feed(*parser, grammar, token.terminal.value(), ignored);
  Symbols expected;
  for (const SymbolId terminal : grammar.terminals()) {
    if (feed(*parser->clone(), grammar, terminal, ignored) <= MoveKind::accept)
      expected.push_back(terminal);
  }
  return expected;
}

}  // namespace

MoveKind feed(Parser& parser, const Grammar& grammar, SymbolId terminal, std::vector<Move>& moves) {
  while (true) {
    const MoveKind kind = moves.emplace_back(parser.step(terminal)).kind;
    const bool has_read = kind <= MoveKind::match && terminal != grammar.end_of_input();
    if (has_read || kind >= MoveKind::accept) return kind;
  }
}

Parse run_parser(const Grammar& grammar, const Parser& fresh, const Input& input) {
  const std::unique_ptr<Parser> parser = fresh.clone();
  Parse parse{};

  for (;; ++parse.position) {
    const std::optional<SymbolId> terminal = input[parse.position].terminal;
    if (!terminal) parse.moves.push_back({MoveKind::reject});
    parse.ending = terminal ? feed(*parser, grammar, *terminal, parse.moves) : MoveKind::reject;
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
