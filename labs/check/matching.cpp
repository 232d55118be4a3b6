// States are matched by walking both automata from the start. One shift to the wrong state would
// lead the walk astray and make everything beyond it look wrong. So when there are faults, each
// move that led to one is tried as the culprit: the walk is made again without it, and the account
// with the fewest faults is kept.
#include "labs/check/matching.h"

#include <map>
#include <set>

#include "support/variant.h"

namespace tacit::labs {
namespace {

// In entries looked at, over all walks.
constexpr std::size_t effort_limit = 3'000'000;

std::optional<StateId> target_in(const Actions& cell) {
  return !cell.empty() && is<Shift>(cell.front())
             ? std::optional(std::get<Shift>(cell.front()).target)
             : std::nullopt;
}

class Walk {
 public:
  Walk(const PlainTable& table, const PlainTable& reference, std::set<Cell> distrusted)
      : distrusted(std::move(distrusted)),
        table_(&table),
        reference_(&reference),
        entered_by_(table.rows.size()),
        has_partner_(reference.rows.size()) {
    matching.partners.resize(table.rows.size());
    pair(table.start, reference.start, std::nullopt);
    for (std::size_t done = 0; done < order_.size() || adopt_an_orphan(); ++done)
      follow(order_[done]);
    for (const StateId state : order_) {
      for_each_cell(state, partner(state),
                    [&](SymbolId symbol, Actions found, const Actions& expected) {
                      if (const std::optional<StateId> target = target_in(found))
                        found.front() = Shift{matching.partners[*target].value_or(nowhere)};
                      if (found != expected) matching.wrong_cells.emplace_back(state, symbol);
                    });
    }
    std::sort(matching.wrong_cells.begin(), matching.wrong_cells.end());
    // A row that the table lacks is not listed cell by cell, but it is no cheaper for that.
    matching.distance = matching.wrong_cells.size();
    for (const StateId state : reference.rows.ids())
      matching.distance += has_partner_[state] ? 0 : reference.rows[state].size();
  }

  // Fewer faults come first, and then fewer states that go unexplained.
  std::pair<std::size_t, std::size_t> cost() const {
    return {matching.distance, table_->rows.size() - order_.size()};
  }

  // The moves by which the walk came to each wrong cell, and to where that leads.
  std::set<Cell> suspects() const {
    std::set<Cell> moves;
    for (const auto& [state, symbol] : matching.wrong_cells) {
      for (const StateId end : {state, target_in(table_->cell(state, symbol)).value_or(state)}) {
        for (auto move = entered_by_[end]; move && moves.insert(*move).second;)
          move = entered_by_[move->first];
      }
    }
    return moves;
  }

  Matching matching;
  std::set<Cell> distrusted;
  mutable std::size_t effort = 1;

 private:
  static constexpr StateId nowhere{UINT32_MAX};

  StateId partner(StateId state) const { return matching.partners[state].value(); }

  void pair(StateId state, StateId other, std::optional<Cell> move) {
    matching.partners[state] = other;
    has_partner_[other] = true;
    entered_by_[state] = move;
    order_.push_back(state);
  }

  void for_each_cell(StateId state, StateId other, auto visit) const {
    Symbols symbols;
    for (const PlainEntry& entry : table_->rows[state]) symbols.push_back(entry.symbol);
    for (const PlainEntry& entry : reference_->rows[other]) symbols.push_back(entry.symbol);
    std::inplace_merge(symbols.begin(), symbols.begin() + std::ssize(table_->rows[state]),
                       symbols.end());
    symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
    effort += symbols.size();
    for (const SymbolId symbol : symbols)
      visit(symbol, table_->cell(state, symbol), reference_->cell(other, symbol));
  }

  void follow(StateId state) {
    for_each_cell(
        state, partner(state), [&](SymbolId symbol, const Actions& found, const Actions& expected) {
          const std::optional<StateId> target = target_in(found);
          const std::optional<StateId> wanted = target_in(expected);
          if (!wanted) return;
          if (target && !matching.partners[*target] && !distrusted.contains({state, symbol}))
            pair(*target, *wanted, Cell{state, symbol});
          if (!has_partner_[*wanted]) wanted_.push_back(*wanted);
        });
  }

  // The wrong cells that pairing these two would bring, here and in the unpaired states beyond. It
  // stops counting at `enough`.
  std::size_t differences(StateId state, StateId other, std::size_t enough) const {
    std::size_t count = 0;
    std::map<StateId, StateId> supposed{{state, other}};
    for (std::vector pending{state}; !pending.empty() && count < enough;) {
      const StateId next = pending.back();
      pending.pop_back();
      for_each_cell(next, supposed[next], [&](SymbolId, Actions found, const Actions& expected) {
        if (const std::optional<StateId> target = target_in(found); target && target_in(expected)) {
          const std::optional<StateId> known = matching.partners[*target];
          if (!known && supposed.emplace(*target, *target_in(expected)).second)
            pending.push_back(*target);
          found.front() = Shift{known ? *known : supposed[*target]};
        }
        count += found != expected ? 1 : 0;
      });
    }
    return count;
  }

  // A slip may cut off the state that was meant. It is the row left over that looks most like it.
  bool adopt_an_orphan() {
    for (; !wanted_.empty() && effort < effort_limit; wanted_.pop_back()) {
      const StateId wanted = wanted_.back();
      std::optional<StateId> likest;
      std::size_t fewest = has_partner_[wanted] ? 0 : (reference_->rows[wanted].size() + 1) / 2;
      for (const StateId state : table_->rows.ids()) {
        const std::size_t count =
            matching.partners[state] ? fewest : differences(state, wanted, fewest);
        if (count >= fewest) continue;
        fewest = count;
        likest = state;
      }
      if (!likest) continue;
      pair(*likest, wanted, std::nullopt);
      return true;
    }
    return false;
  }

  const PlainTable* table_;
  const PlainTable* reference_;
  std::vector<StateId> order_;
  std::vector<StateId> wanted_;
  IdVector<StateId, std::optional<Cell>> entered_by_;
  IdVector<StateId, bool> has_partner_;
};

std::vector<StateId> unreachable_states(const PlainTable& table) {
  IdVector<StateId, bool> is_reached(table.rows.size());
  for (std::vector pending{table.start}; !pending.empty();) {
    const StateId state = pending.back();
    pending.pop_back();
    if (is_reached[state]) continue;
    is_reached[state] = true;
    for (const PlainEntry& entry : table.rows[state]) {
      if (const Shift* shift = as<Shift>(entry.action)) pending.push_back(shift->target);
    }
  }
  std::vector<StateId> rest;
  for (const StateId state : table.rows.ids()) {
    if (!is_reached[state]) rest.push_back(state);
  }
  return rest;
}

}  // namespace

Matching match_states(const PlainTable& table, const PlainTable& reference) {
  Walk best(table, reference, {});
  std::size_t effort = best.effort;
  for (bool has_improved = true; std::exchange(has_improved, false);) {
    const std::set<Cell> distrusted = best.distrusted;
    for (const Cell& suspect : best.suspects()) {
      if (effort > effort_limit) break;
      std::set<Cell> more = distrusted;
      more.insert(suspect);
      Walk other(table, reference, std::move(more));
      effort += other.effort;
      if (other.cost() >= best.cost()) continue;
      best = std::move(other);
      has_improved = true;
    }
  }
  best.matching.unreachable = unreachable_states(table);
  return best.matching;
}

}  // namespace tacit::labs
