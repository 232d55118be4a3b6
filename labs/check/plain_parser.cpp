// Runs an LR table that may be wrong in any way.
#include "labs/check/plain_table.h"
#include "support/variant.h"

namespace tacit::labs {
namespace {

// A wrong table can accept after reductions that do not fit together.
bool make_a_tree(const Grammar& grammar, const std::vector<RuleId>& reductions) {
  Symbols wanted{grammar.start()};
  for (auto rule = reductions.rbegin(); rule != reductions.rend(); ++rule) {
    if (wanted.empty() || wanted.back() != grammar[*rule].left) return false;
    wanted.pop_back();
    for (const SymbolId symbol : grammar[*rule].right) {
      if (!grammar.is_terminal(symbol)) wanted.push_back(symbol);
    }
  }
  return wanted.empty();
}

class PlainParser final : public Parser {
 public:
  PlainParser(const Grammar& grammar, std::shared_ptr<const PlainTable> table)
      : grammar_(grammar), table_(std::move(table)), stack_{table_->start} {}

  std::unique_ptr<Parser> clone() const override { return std::make_unique<PlainParser>(*this); }

  Move step(SymbolId lookahead) override {
    const Actions cell = table_->cell(stack_.back(), lookahead);
    if (cell.empty()) return {MoveKind::reject};
    if (is<Accept>(cell.front()))
      return lookahead == grammar_.end_of_input() ? Move{MoveKind::accept}
                                                  : stuck(Obstacle::input_left);
    Move move{.kind = MoveKind::shift, .was_a_choice = cell.size() > 1};
    SymbolId symbol = lookahead;
    if (const Reduce* reduce = as<Reduce>(cell.front())) {
      if (index_of(reduce->rule) >= grammar_.rule_count()) return stuck(Obstacle::no_such_rule);
      if (grammar_[reduce->rule].right.size() >= stack_.size())
        return stuck(Obstacle::rule_does_not_fit);
      move = {MoveKind::reduce, reduce->rule, 0, move.was_a_choice};
      stack_.resize(stack_.size() - grammar_[move.rule].right.size());
      symbol = grammar_[move.rule].left;
    }
    if (index_of(symbol) < index_of(grammar_.end_of_input())) {
      watch_.clear();
    } else if (watch_.has_seen(stack_.size(), symbol, index_of(stack_.back()))) {
      return {MoveKind::loop};
    }
    const Actions onward = table_->cell(stack_.back(), symbol);
    if (onward.empty() || !is<Shift>(onward.front())) return stuck(Obstacle::no_goto);
    move.state = static_cast<std::uint32_t>(
        table_->numbers[stack_.emplace_back(std::get<Shift>(onward.front()).target)]);
    return move;
  }

  Derivation derivation(const std::vector<Move>& moves) const override {
    const std::vector<RuleId> reductions = rules_in(moves);
    return make_a_tree(grammar_, reductions) ? from_reductions(grammar_, reductions) : Derivation{};
  }

  std::vector<std::size_t> memory() const override {
    std::vector<std::size_t> states;
    for (const StateId state : stack_) states.push_back(table_->numbers[state]);
    return states;
  }

 private:
  const Grammar& grammar_;
  std::shared_ptr<const PlainTable> table_;
  std::vector<StateId> stack_;
  LoopWatch watch_;
};

}  // namespace

std::unique_ptr<Parser> plain_parser(const Grammar& grammar,
                                     std::shared_ptr<const PlainTable> table) {
  return std::make_unique<PlainParser>(grammar, std::move(table));
}

}  // namespace tacit::labs
