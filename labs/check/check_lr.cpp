// An LR table is read in every way that it could be meant, and its states are matched with those
// of the right table. The reading with the fewest faults is the one that is reported.
#include <fmt/core.h>

#include "host/process.h"
#include "labs/check/check.h"
#include "labs/check/matching.h"
#include "support/text.h"
#include "support/variant.h"

namespace tacit::labs {
namespace {

struct Candidate {
  std::shared_ptr<const Grammar> grammar;
  LrMethod method;
  int first_rule;
  std::shared_ptr<const PlainTable> table;
  std::shared_ptr<const PlainTable> reference;
  Matching matching;

  // A reading under which most of the table is never reached has few faults, but explains little.
  std::size_t cost() const {
    return matching.distance +
           std::count(matching.partners.begin(), matching.partners.end(), std::nullopt);
  }
};

std::shared_ptr<const PlainTable> shared(PlainTable table) {
  return std::make_shared<const PlainTable>(std::move(table));
}

// Says why the right entries are right, by the items of Tacit's own automaton.
class Reasons {
 public:
  Reasons(const Candidate& candidate, const StateBudget& budget)
      : lr0_(*candidate.grammar, budget),
        table_(*candidate.grammar, build_automaton(lr0_, candidate.method, budget)),
        partners_(match_states(*candidate.reference, plain_table(table_)).partners) {}

  std::string of(StateId state, SymbolId symbol) const {
    if (!partners_[state]) return "";
    const Grammar& grammar = lr0_.grammar;
    const LrMethod method = table_.automaton().method;
    const Actions right =
        grammar.is_terminal(symbol) ? table_.actions(*partners_[state], symbol) : Actions{};
    std::vector<std::string> reasons;
    for (const ItemId item : lr0_.closure(table_.automaton().cores[*partners_[state]])) {
      const RuleId rule = lr0_.items.rule(item);
      if (lr0_.items.next(item) == symbol) reasons.push_back("item " + lr0_.items.text(item));
      if (lr0_.items.next(item) || !grammar.is_terminal(symbol)) continue;
      const bool reduces = std::count(right.begin(), right.end(),
                                      rule == start_rule ? Action(Accept{}) : Reduce{rule}) > 0;
      const std::string set = method == LrMethod::slr
                                  ? fmt::format("FOLLOW({})", grammar.name(grammar[rule].left))
                                  : "its lookaheads";
      if (reduces || reasons.empty()) {
        reasons.push_back(fmt::format("item {}, and {} is {}in {}", lr0_.items.text(item),
                                      grammar.name(symbol), reduces ? "" : "not ", set));
      }
    }
    return reasons.empty() ? "no item of this state has it after the dot" : joined(reasons, "; ");
  }

 private:
  Lr0 lr0_;
  LrTable table_;
  IdVector<StateId, std::optional<StateId>> partners_;
};

Checked described(const Candidate& candidate, Reference reference, const StateBudget& budget) {
  const Grammar& grammar = *candidate.grammar;
  const PlainTable& table = *candidate.table;
  const Matching& matching = candidate.matching;
  Checked checked{candidate.grammar, as_method(candidate.method), reference, candidate.first_rule};
  std::map<StateId, std::vector<std::size_t>>
      numbers_of;  // the table's, for each state of the reference
  for (const StateId state : table.rows.ids()) {
    if (const std::optional<StateId> partner = matching.partners[state])
      numbers_of[*partner].push_back(table.numbers[state]);
  }
  for (const auto& entry : numbers_of) {
    if (entry.second.size() > 1) checked.duplicates.push_back(entry.second);
  }
  for (const StateId state : matching.unreachable)
    checked.unreachable.push_back(table.numbers[state]);

  const auto own = [&](StateId state) { return std::to_string(table.numbers[state]); };
  const auto translated = [&](StateId state) {
    return numbers_of.contains(state) ? std::to_string(numbers_of[state].front())
                                      : "(a missing state)";
  };
  checked.marked = {{candidate.table}, {candidate.reference}};
  std::optional<Reasons> reasons;
  for (const auto& [state, symbol] : matching.wrong_cells) {
    if (!reasons) reasons.emplace(candidate, budget);
    const StateId partner = matching.partners[state].value();
    checked.marked.front().cells.emplace(state, symbol);
    checked.marked.back().cells.emplace(partner, symbol);
    const Actions expected = candidate.reference->cell(partner, symbol);
    checked.faults.push_back(
        {table.numbers[state], symbol,
         cell_text(table.cell(state, symbol), grammar.is_terminal(symbol), candidate.first_rule,
                   own),
         cell_text(expected, grammar.is_terminal(symbol), candidate.first_rule, translated),
         (expected.size() > 1 ? conflict_remark : "") + reasons->of(partner, symbol)});
  }
  checked.parser = plain_parser(grammar, candidate.table);
  // The right parser shows the table's numbers too, where it has them.
  PlainTable renumbered = *candidate.reference;
  std::size_t spare = *std::max_element(table.numbers.begin(), table.numbers.end());
  for (const StateId state : renumbered.rows.ids())
    renumbered.numbers[state] = numbers_of.contains(state) ? numbers_of[state].front() : ++spare;
  checked.renumbered = shared(std::move(renumbered));
  checked.right_parser = plain_parser(grammar, checked.renumbered);
  return checked;
}

void try_methods(const std::shared_ptr<const Grammar>& grammar, const WrittenTable& written,
                 const CheckOptions& options, std::optional<Candidate>& best) {
  const Lr0 lr0(*grammar, options.budget);
  std::vector<std::pair<int, std::shared_ptr<const PlainTable>>> readings;
  for (const int first_rule : {1, 0, 2})
    readings.emplace_back(first_rule, shared(plain_table(*grammar, written, first_rule)));
  // Where SLR and LALR give the same table, it is called SLR, unless bison is to check it.
  const auto [first, second] = options.against == Reference::bison
                                   ? std::pair{LrMethod::lalr, LrMethod::slr}
                                   : std::pair{LrMethod::slr, LrMethod::lalr};
  for (const LrMethod method : {first, second, LrMethod::lr0, LrMethod::canonical}) {
    const bool is_likely =
        method != LrMethod::canonical || written.rows.size() > lr0.moves.state_count();

    if (options.method ? lr_method(*options.method) != method : !is_likely) continue;
    const auto reference =
        shared(plain_table(LrTable(*grammar, build_automaton(lr0, method, options.budget))));
    for (const auto& [first_rule, table] : readings) {
      if (best && best->cost() == 0) return;
      Candidate candidate{grammar, method,    first_rule,
                          table,   reference, match_states(*table, *reference)};
      if (!best || candidate.cost() < best->cost()) best = std::move(candidate);
    }
  }
}

}  // namespace

Checked check_lr(const grammar::WrittenGrammar& written, const WrittenTable& table,
                 const std::vector<TableFile>& files, const CheckOptions& options) {
  std::optional<Candidate> best;
  const auto augmented = std::make_shared<const Grammar>(written);
  try_methods(augmented, table, options, best);
  // A first rule such as S → E may itself be serving as the start rule.
  grammar::WrittenGrammar as_it_is = written;
  as_it_is.has_own_start_rule = true;
  if (const auto other = std::make_shared<const Grammar>(as_it_is);
      other->rule_count() < augmented->rule_count()) {
    try_methods(other, read_table(*other, files), options, best);
  }
  Candidate& chosen = best.value();
  const bool can_ask_bison =
      find_program("bison") && chosen.grammar->is_productive(chosen.grammar->start());
  const Reference usual = can_ask_bison ? Reference::bison : Reference::tacit;
  const Reference reference =
      chosen.method >= LrMethod::lalr ? options.against.value_or(usual) : Reference::tacit;
  if (reference == Reference::bison) {
    chosen.reference = shared(bison_table(*chosen.grammar, chosen.method));
    chosen.matching = match_states(*chosen.table, *chosen.reference);
  }
  return described(chosen, reference, options.budget);
}

Checked check_own_table(const grammar::WrittenGrammar& written, const CheckOptions& options) {
  if (options.method.value_or(Method::lalr) < Method::lalr || options.against == Reference::tacit) {
    throw Failure(
        "with no table, Tacit's is compared with bison's, and bison makes only LALR and canonical "
        "tables");
  }
  Candidate own{std::make_shared<const Grammar>(written),
                lr_method(options.method.value_or(Method::lalr)), 1};
  own.table =
      shared(plain_table(LrTable(*own.grammar, build_automaton(Lr0(*own.grammar, options.budget),
                                                               own.method, options.budget))));
  own.reference = shared(bison_table(*own.grammar, own.method));
  own.matching = match_states(*own.table, *own.reference);
  return described(own, Reference::bison, options.budget);
}

}  // namespace tacit::labs
