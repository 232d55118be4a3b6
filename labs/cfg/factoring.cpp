// Left factoring.
//
//   A → α β | α γ    =>    A → α A';  A' → β | γ
#include <algorithm>
#include <map>

#include "labs/cfg/draft.h"
#include "labs/cfg/transforms.h"

namespace tacit::labs {
namespace {

// Gives the nonterminals that it adds, which may need factoring in turn.
Symbols factor_once(Draft& draft, SymbolId symbol) {
  std::vector<std::vector<Symbols>> groups;
  std::map<std::optional<SymbolId>, std::size_t> group_of;
  for (const Symbols& right : draft[symbol]) {
    const auto [entry, is_new] = group_of.try_emplace(
        right.empty() ? std::nullopt : std::optional(right.front()), groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(right);
  }
  std::vector<Symbols> factored;
  Symbols added;
  for (std::vector<Symbols>& group : groups) {
    Symbols& prefix = factored.emplace_back(group.front());
    if (group.size() == 1) continue;
    for (const Symbols& right : group) {
      prefix.erase(std::mismatch(prefix.begin(), prefix.end(), right.begin(), right.end()).first,
                   prefix.end());
    }
    for (Symbols& right : group) right.erase(right.begin(), right.begin() + std::ssize(prefix));
    prefix.push_back(added.emplace_back(draft.add_after(symbol)));
    draft.set(added.back(), group);
  }
  draft.set(symbol, factored);
  return added;
}

}  // namespace

Grammar left_factored(const Grammar& grammar) {
  Draft draft(grammar, [](RuleId) { return true; });
  Symbols pending = draft.nonterminals();
  for (std::size_t i = 0; i < pending.size(); ++i) {
    for (const SymbolId added : factor_once(draft, pending[i])) pending.push_back(added);
  }
  return draft.finish();
}

}  // namespace tacit::labs
