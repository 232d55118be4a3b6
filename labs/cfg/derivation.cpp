#include "labs/cfg/derivation.h"

#include <algorithm>

#include "support/containers/cheapest_first.h"

namespace tacit::labs {
namespace {

constexpr std::uint64_t most_nodes_shown = 1000;

// Swaps between the preorder that takes children from the left and the one that takes them from the
// right.
Derivation mirrored(const Grammar& grammar, const Derivation& order) {
  // Backwards, a node comes just after its subtrees, so their sizes are on top of a stack.
  std::vector<std::size_t> sizes(order.size());
  std::vector<std::size_t> finished;
  for (std::size_t i = order.size(); i-- > 0;) {
    sizes[i] = 1;
    for (const SymbolId symbol : grammar[order[i]].right) {
      if (grammar.is_terminal(symbol)) continue;
      sizes[i] += finished.back();
      finished.pop_back();
    }
    finished.push_back(sizes[i]);
  }
  Derivation result;
  for (std::vector<std::size_t> pending{0}; !pending.empty();) {
    const std::size_t node = pending.back();
    pending.pop_back();
    result.push_back(order[node]);
    for (std::size_t child = node + 1; child < node + sizes[node]; child += sizes[child])
      pending.push_back(child);
  }
  return result;
}

}  // namespace

std::vector<TreeNode> nodes_of(const Grammar& grammar, const Derivation& derivation) {
  std::vector<TreeNode> nodes;
  auto next_rule = derivation.begin();
  for (std::vector<TreeNode> pending{{0, grammar[derivation.front()].left}}; !pending.empty();) {
    const auto [depth, symbol] = nodes.emplace_back(pending.back());
    pending.pop_back();
    if (!symbol || grammar.is_terminal(*symbol)) continue;
    const Symbols& right = grammar[*next_rule++].right;
    if (right.empty()) pending.push_back({depth + 1});
    for (auto child = right.rbegin(); child != right.rend(); ++child)
      pending.push_back({depth + 1, *child});
  }
  return nodes;
}

Symbols sentence_of(const Grammar& grammar, const Derivation& derivation) {
  Symbols sentence;
  for (const auto& [depth, symbol] : nodes_of(grammar, derivation)) {
    if (symbol && grammar.is_terminal(*symbol)) sentence.push_back(*symbol);
  }
  return sentence;
}

// The reductions, backwards, are the rightmost derivation.
Derivation from_reductions(const Grammar& grammar, const std::vector<RuleId>& reductions) {
  return mirrored(grammar, {reductions.rbegin(), reductions.rend()});
}

std::vector<Symbols> sentential_forms(const Grammar& grammar, const Derivation& derivation,
                                      Side side) {
  const auto is_nonterminal = [&](SymbolId symbol) { return !grammar.is_terminal(symbol); };
  std::vector<Symbols> forms{{grammar[derivation.front()].left}};
  for (const RuleId rule : side == Side::leftmost ? derivation : mirrored(grammar, derivation)) {
    Symbols form = forms.back();
    const auto place = side == Side::leftmost
                           ? std::find_if(form.begin(), form.end(), is_nonterminal)
                           : std::find_if(form.rbegin(), form.rend(), is_nonterminal).base() - 1;
    form.insert(form.erase(place), grammar[rule].right.begin(), grammar[rule].right.end());
    forms.push_back(std::move(form));
  }
  return forms;
}

ShortestStrings::ShortestStrings(const Grammar& grammar)
    : grammar_(grammar),
      costs_(grammar.symbol_count(), too_costly),
      best_rules_(grammar.symbol_count()) {
  CheapestFirst<SymbolId, RuleId> queue;
  IdVector<RuleId, std::size_t> unknown;
  IdLists<SymbolId, RuleId>::Pairs mentions;
  const auto offer = [&](RuleId id) {
    queue.offer(1 + cost(grammar[id].right), grammar[id].left, id);
  };
  for (const SymbolId terminal : grammar.terminals())
    queue.offer(cost_of_terminal, terminal, start_rule);
  for (const RuleId id : grammar.rules()) {
    unknown.add(grammar[id].right.size());
    for (const SymbolId symbol : grammar[id].right) mentions.emplace_back(symbol, id);
    if (unknown[id] == 0) offer(id);
  }
  const IdLists<SymbolId, RuleId> mentioned_in(grammar.symbol_count(), mentions);
  while (const auto next = queue.take()) {
    costs_[next->key] = std::min(next->cost, too_costly);
    best_rules_[next->key] = next->payload;
    for (const RuleId id : mentioned_in[next->key]) {
      if (--unknown[id] == 0) offer(id);
    }
  }
}

std::uint64_t ShortestStrings::cost(std::span<const SymbolId> string) const {
  std::uint64_t sum = 0;
  for (const SymbolId symbol : string) sum = std::min(sum + costs_[symbol], too_costly);
  return sum;
}

std::optional<Derivation> ShortestStrings::derivation(SymbolId symbol) const {
  if (costs_[symbol] > most_nodes_shown * cost_of_terminal) return std::nullopt;
  Derivation rules;
  for (Symbols pending{symbol}; !pending.empty();) {
    const SymbolId next = pending.back();
    pending.pop_back();
    if (grammar_.is_terminal(next)) continue;
    if (rules.size() == most_nodes_shown) return std::nullopt;
    const Symbols& right = grammar_[rules.emplace_back(best_rules_[next])].right;
    pending.insert(pending.end(), right.rbegin(), right.rend());
  }
  return rules;
}

Symbols ShortestStrings::terminals(std::span<const SymbolId> string) const {
  Symbols result;
  for (const SymbolId symbol : string) {
    const std::optional<Derivation> rules = derivation(symbol);
    const Symbols part = rules && !rules->empty() ? sentence_of(grammar_, *rules) : Symbols{symbol};
    result.insert(result.end(), part.begin(), part.end());
  }
  return result;
}

}  // namespace tacit::labs
