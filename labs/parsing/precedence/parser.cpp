// The relations find each handle, but do not say which nonterminal it becomes, and rules such as
// E → T are never reduced by. So a nonterminal on the stack is a phrase: the set of all that it
// could be. The tree is settled afterwards, from the top.
#include <deque>

#include "labs/parsing/precedence/table.h"

namespace tacit::labs {
namespace {

enum class PhraseId : std::uint32_t {};

class Phrases {
 public:
  explicit Phrases(const Grammar& grammar) : grammar_(grammar) {
    IdLists<SymbolId, RuleId>::Pairs by_last_terminal;
    IdLists<SymbolId, RuleId>::Pairs by_only_symbol;
    for (const RuleId rule : grammar.rules()) {
      if (rule == start_rule || !grammar.is_useful(rule)) continue;
      const Symbols& right = grammar[rule].right;
      const auto last = std::find_if(right.rbegin(), right.rend(),
                                     [&](SymbolId symbol) { return grammar.is_terminal(symbol); });
      (last != right.rend() ? by_last_terminal : by_only_symbol)
          .emplace_back(last != right.rend() ? *last : right.front(), rule);
    }
    ending_in = {grammar.symbol_count(), by_last_terminal};
    chain_rules_ = {grammar.symbol_count(), by_only_symbol};
  }

  // For a handle that matches these rules.
  PhraseId phrase_of(const std::vector<RuleId>& matched) {
    const auto [entry, is_new] = ids_.try_emplace(matched);
    if (!is_new) return entry->second;
    std::map<SymbolId, RuleId> rules;
    for (std::deque<RuleId> pending(matched.begin(), matched.end()); !pending.empty();
         pending.pop_front()) {
      const SymbolId left = grammar_[pending.front()].left;
      if (rules.emplace(left, pending.front()).second)
        pending.insert(pending.end(), chain_rules_[left].begin(), chain_rules_[left].end());
    }
    return entry->second = rules_.add(std::move(rules));
  }

  bool can_be(PhraseId phrase, SymbolId nonterminal) const {
    return rules_[phrase].contains(nonterminal);
  }
  RuleId rule_for(PhraseId phrase, SymbolId nonterminal) const {
    return rules_[phrase].at(nonterminal);
  }

  IdLists<SymbolId, RuleId> ending_in;  // by their last terminals

 private:
  const Grammar& grammar_;
  IdLists<SymbolId, RuleId> chain_rules_;
  std::map<std::vector<RuleId>, PhraseId> ids_;
  IdVector<PhraseId, std::map<SymbolId, RuleId>> rules_;
};

class PrecedenceParser final : public Parser {
 public:
  explicit PrecedenceParser(const PrecedenceTable& table)
      : table_(table),
        grammar_(table.grammar()),
        phrases_(std::make_shared<Phrases>(grammar_)),
        stack_{{grammar_.end_of_input()}} {}

  std::unique_ptr<Parser> clone() const override {
    return std::make_unique<PrecedenceParser>(*this);
  }

  Move step(SymbolId lookahead) override {
    const bool is_at_end = lookahead == grammar_.end_of_input();
    if (stack_.size() == 1 && is_at_end) {
      const std::optional<PhraseId> whole = stack_.back().phrase_after;
      return {whole && phrases_->can_be(*whole, grammar_.start()) ? MoveKind::accept
                                                                  : MoveKind::reject};
    }
    const std::span<const Entry> cell = table_.cell(stack_.back().terminal, lookahead);
    if (cell.empty() || (is_at_end && cell.front().relation != Relation::takes))
      return {MoveKind::reject};
    Move move = cell.front().relation == Relation::takes ? reduce() : Move{MoveKind::shift};
    if (move.kind == MoveKind::shift)
      stack_.push_back({lookahead, cell.front().relation == Relation::yields});
    move.was_a_choice = cell.size() > 1;
    return move;
  }

  Derivation derivation(const std::vector<Move>& moves) const override {
    std::vector<RuleId> rightmost;
    Symbols wanted{grammar_.start()};
    for (auto move = moves.rbegin(); move != moves.rend(); ++move) {
      for (bool is_chain = move->kind == MoveKind::reduce; is_chain;) {
        const Symbols& right = grammar_[rightmost.emplace_back(phrases_->rule_for(
                                            static_cast<PhraseId>(move->state), wanted.back()))]
                                   .right;
        wanted.pop_back();
        std::copy_if(right.begin(), right.end(), std::back_inserter(wanted),
                     [&](SymbolId part) { return !grammar_.is_terminal(part); });
        is_chain = right.size() == 1 && !grammar_.is_terminal(right.front());
      }
    }
    return from_reductions(grammar_, {rightmost.rbegin(), rightmost.rend()});
  }

  std::vector<std::size_t> memory() const override {
    std::vector<std::size_t> numbers;
    for (const auto& [terminal, opens, phrase] : stack_)
      numbers.insert(numbers.end(),
                     {index_of(terminal), opens ? 1U : 0U, phrase ? index_of(*phrase) : SIZE_MAX});
    return numbers;
  }

 private:
  struct Shifted {
    SymbolId terminal;
    bool opens_handle = true;
    std::optional<PhraseId> phrase_after;
  };

  // The handle is the phrase after stack_[below], and all above it.
  bool matches(RuleId rule, std::size_t below) const {
    std::span<const SymbolId> rest = grammar_[rule].right;
    const auto take = [&](auto fits) {
      return !rest.empty() && fits(std::exchange(rest, rest.subspan(1)).front());
    };
    for (std::size_t i = below; i < stack_.size(); ++i) {
      const Shifted& entry = stack_[i];
      if (i > below && !take([&](SymbolId symbol) { return symbol == entry.terminal; }))
        return false;
      if (entry.phrase_after &&
          !take([&](SymbolId symbol) { return phrases_->can_be(*entry.phrase_after, symbol); }))
        return false;
    }
    return rest.empty();
  }

  Move reduce() {
    std::size_t first = stack_.size() - 1;
    while (!stack_[first].opens_handle) --first;
    if (first == 0) return {MoveKind::reject};
    matched_.clear();
    for (const RuleId rule : phrases_->ending_in[stack_.back().terminal]) {
      if (matches(rule, first - 1)) matched_.push_back(rule);
    }
    if (matched_.empty()) return {MoveKind::reject};
    const PhraseId phrase = phrases_->phrase_of(matched_);
    stack_.resize(first);
    stack_.back().phrase_after = phrase;
    return {MoveKind::reduce, matched_.front(), static_cast<std::uint32_t>(phrase)};
  }

  const PrecedenceTable& table_;
  const Grammar& grammar_;
  std::shared_ptr<Phrases> phrases_;
  std::vector<Shifted> stack_;
  std::vector<RuleId> matched_;
};

}  // namespace

std::unique_ptr<Parser> precedence_parser(const PrecedenceTable& table) {
  return std::make_unique<PrecedenceParser>(table);
}

}  // namespace tacit::labs
