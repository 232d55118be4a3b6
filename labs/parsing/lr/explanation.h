// Why a cell has several actions, and what can be done about it.
#pragma once

#include <set>

#include "labs/parsing/lr/ambiguity.h"

namespace tacit::labs {

struct NoMethod {};
struct TooLargeToTell {};  // the canonical automaton is over the limit
using Remedy = std::variant<NoMethod, LrMethod, TooLargeToTell>;

struct Explanation {
  std::vector<ItemId> items;
  Symbols input;  // a shortest that reaches the cell, less its terminal
  Remedy remedy;  // the weakest method that does not have the conflict
  std::optional<Ambiguity> ambiguity;
};

class Explainer {
 public:
  Explainer(const Lr0& lr0, const LrTable& table, const StateBudget& budget);

  Explanation explain(const LrConflict& conflict);

 private:
  using Cells = std::set<std::pair<StateId, SymbolId>>;

  // The cells of the cores in which a method has conflicts.
  const std::optional<Cells>& conflicts_under(LrMethod method);
  Remedy remedy_for(const LrConflict& conflict);

  const Lr0& lr0_;
  const LrTable& table_;
  const StateBudget& budget_;
  Sets sets_;
  ShortestStrings shortest_;
  Paths core_paths_;
  Paths paths_;
  std::map<LrMethod, std::optional<Cells>> conflicts_;
  std::map<std::pair<StateId, SymbolId>, std::optional<Ambiguity>> ambiguities_;
  std::size_t effort_left_;
};

}  // namespace tacit::labs
