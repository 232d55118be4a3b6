#include "labs/parsing/lr/parser.h"

#include "support/variant.h"

namespace tacit::labs {
namespace {

class LrParser final : public Parser {
 public:
  explicit LrParser(const LrTable& table)
      : table_(table), rows_(std::make_shared<Rows>(table.automaton().moves.state_count())) {}

  std::unique_ptr<Parser> clone() const override { return std::make_unique<LrParser>(*this); }

  Move step(SymbolId lookahead) override {
    const Grammar& grammar = table_.grammar();
    Move move = cell(stack_.back(), lookahead);
    if (move.kind == MoveKind::shift && lookahead != grammar.end_of_input()) {
      watch_.clear();
    } else if (move.kind == MoveKind::shift || move.kind == MoveKind::reduce) {
      // A yacc grammar may shift the end of input, which is still there afterwards.
      const bool reduces = move.kind == MoveKind::reduce;
      if (reduces) stack_.resize(stack_.size() - grammar[move.rule].right.size());
      const SymbolId symbol = reduces ? grammar[move.rule].left : lookahead;
      if (watch_.has_seen(stack_.size(), symbol, index_of(stack_.back()))) return {MoveKind::loop};
      move.state =
          static_cast<std::uint32_t>(*table_.automaton().moves.find(stack_.back(), symbol));
    } else {
      return move;
    }
    stack_.push_back(static_cast<StateId>(move.state));
    return move;
  }

  Derivation derivation(const std::vector<Move>& moves) const override {
    return from_reductions(table_.grammar(), rules_in(moves));
  }

  std::vector<std::size_t> memory() const override {
    std::vector<std::size_t> numbers;
    for (const auto state : stack_) numbers.push_back(index_of(state));
    return numbers;
  }

 private:
  using Rows = IdVector<StateId, IdVector<SymbolId, Move>>;

  // A row is spelt out when its state is first entered.
  Move cell(StateId state, SymbolId terminal) {
    IdVector<SymbolId, Move>& row = (*rows_)[state];
    while (row.size() < table_.grammar().terminal_count()) {
      const Actions actions = table_.actions(state, static_cast<SymbolId>(row.size()));
      Move move{MoveKind::reject};
      if (!actions.empty()) {
        move = match(
            actions.front(),
            [](Shift shift) {
              return Move{MoveKind::shift, {}, static_cast<std::uint32_t>(shift.target)};
            },
            [](Reduce reduce) {
              return Move{MoveKind::reduce, reduce.rule};
            },
            [](Accept) { return Move{MoveKind::accept}; });
      }
      move.was_a_choice = actions.size() > 1;
      row.add(move);
    }
    return row[terminal];
  }

  const LrTable& table_;
  std::shared_ptr<Rows> rows_;
  std::vector<StateId> stack_{first_state};
  LoopWatch watch_;
};

}  // namespace

std::unique_ptr<Parser> lr_parser(const LrTable& table) {
  return std::make_unique<LrParser>(table);
}

}  // namespace tacit::labs
