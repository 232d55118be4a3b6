// Which classes a grammar is in, with a reason for each that it is not.
#include <fmt/core.h>

#include <array>

#include "labs/parsing/ll/table.h"
#include "labs/parsing/method.h"
#include "labs/parsing/precedence/table.h"
#include "labs/views/tables/grammar_view.h"
#include "labs/views/tables/lr_conflicts.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

std::string and_more(std::size_t conflicts) {
  return conflicts == 1 ? "" : fmt::format(", and {} too", counted(conflicts - 1, "other cell"));
}

Membership in_ll1(const Grammar& grammar) {
  const LlTable table(grammar);
  if (table.conflicts().empty()) return {"ll1", "LL(1)", true};
  const auto& [symbol, terminal, rules] = table.conflicts().front();
  return {"ll1", "LL(1)", false,
          fmt::format("M[{}, {}] has both rule {} and rule {}{}", grammar.name(symbol),
                      grammar.name(terminal), rule_text(grammar, rules[0]),
                      rule_text(grammar, rules[1]), and_more(table.conflicts().size()))};
}

Membership in_precedence(const Grammar& grammar) {
  Membership verdict{"precedence", "operator precedence", false};
  if (const std::optional<RuleId> rule = first_non_operator_rule(grammar)) {
    verdict.reason =
        fmt::format("rule {} {}", rule_text(grammar, *rule), why_not_operator_rule(grammar[*rule]));
    return verdict;
  }
  const auto conflicts = PrecedenceTable(grammar, Declarations::ignored).conflicts();
  verdict.holds = conflicts.empty();
  if (!conflicts.empty()) {
    verdict.reason =
        fmt::format("{} has more than one relation to {}{}", grammar.name(conflicts.front().first),
                    grammar.name(conflicts.front().second), and_more(conflicts.size()));
  }
  return verdict;
}

std::string reason_of(const LrTable& table) {
  const LrConflict& first = table.conflicts().front();
  const bool is_settled = LrTable(table.grammar(), table.automaton()).conflicts().empty();
  return fmt::format("state {} has a {} conflict on {} ({}){}{}", index_of(first.state),
                     kind_of(first), table.grammar().name(first.terminal),
                     joined(texts_of(first.actions), "/"), and_more(table.conflicts().size()),
                     is_settled ? "; the declarations of precedence settle all" : "");
}

}  // namespace

// Each LR class holds the one before it, and LR(1) keeps every shift/reduce conflict of LALR, so
// the large canonical automaton is seldom needed.
std::vector<Membership> classes_of(const Grammar& grammar, const StateBudget& budget) {
  std::vector<Membership> classes{in_ll1(grammar), in_precedence(grammar)};
  std::optional<Lr0> lr0;
  bool is_in_weaker = false;
  bool has_shift_conflict = false;
  for (const LrMethod method :
       {LrMethod::lr0, LrMethod::slr, LrMethod::lalr, LrMethod::canonical}) {
    Membership& verdict =
        classes.emplace_back(Membership{key_of(as_method(method)), name_of(method), is_in_weaker});
    if (is_in_weaker) continue;
    if (method == LrMethod::canonical && has_shift_conflict) {
      verdict.reason =
          "LALR(1) has a shift/reduce conflict, and splitting states never removes one";
      continue;
    }
    try {
      if (!lr0) lr0.emplace(grammar, budget);
      const LrTable table(grammar, build_automaton(*lr0, method, budget), Declarations::ignored);
      verdict.holds = is_in_weaker = table.conflicts().empty();
      has_shift_conflict = table.shift_reduce_count() > 0;
      if (!is_in_weaker) verdict.reason = reason_of(table);
    } catch (const TooManyStates& refusal) {
      verdict.holds.reset();
      verdict.reason = refusal.what();
    }
  }
  return classes;
}

}  // namespace tacit::labs
