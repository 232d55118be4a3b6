// A parse tree is kept as its leftmost derivation: the rules of its nodes in preorder.
#pragma once

#include "labs/cfg/grammar.h"

namespace tacit::labs {

using Derivation = std::vector<RuleId>;

struct TreeNode {
  std::size_t depth;
  std::optional<SymbolId> symbol;  // none for the ε under an empty rule
};

std::vector<TreeNode> nodes_of(const Grammar& grammar, const Derivation& derivation);
Symbols sentence_of(const Grammar& grammar, const Derivation& derivation);

// From the rules in the order in which a bottom-up parser reduces by them.
Derivation from_reductions(const Grammar& grammar, const std::vector<RuleId>& reductions);

// The sentential forms, from the start symbol to the sentence.
enum class Side : std::uint8_t { leftmost, rightmost };
std::vector<Symbols> sentential_forms(const Grammar& grammar, const Derivation& derivation,
                                      Side side);

// The shortest string that each symbol derives, found as Knuth generalised Dijkstra's search.
class ShortestStrings {
 public:
  explicit ShortestStrings(const Grammar& grammar);

  // Costs count terminals, and then nodes. A symbol that derives nothing costs `too_costly`.
  static constexpr std::uint64_t cost_of_terminal = 1U << 16;
  static constexpr std::uint64_t too_costly = std::uint64_t{1} << 40;
  std::uint64_t cost(SymbolId symbol) const { return costs_[symbol]; }
  std::uint64_t cost(std::span<const SymbolId> string) const;

  // A symbol whose shortest tree is huge is left as it is by `terminals`, and has no `derivation`.
  Symbols terminals(std::span<const SymbolId> string) const;
  std::optional<Derivation> derivation(SymbolId symbol) const;

 private:
  const Grammar& grammar_;
  IdVector<SymbolId, std::uint64_t> costs_;
  IdVector<SymbolId, RuleId> best_rules_;
};

}  // namespace tacit::labs
