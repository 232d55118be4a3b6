#include "labs/parsing/lr/expectations.h"

#include <fmt/core.h>

#include "support/text.h"
#include "support/variant.h"

namespace tacit::labs {
namespace {

// Precedence can take away the only shift that leads to a state.
IdVector<StateId, bool> reachable_states(const LrTable& table) {
  const Moves& moves = table.automaton().moves;
  IdVector<StateId, bool> is_reached(moves.state_count());
  is_reached[StateId{0}] = true;
  for (std::vector<StateId> pending{StateId{0}}; !pending.empty();) {
    const StateId state = pending.back();
    pending.pop_back();
    for (const StateId target : moves.targets[state]) {
      if (is_reached[target]) continue;
      if (const SymbolId symbol = moves.entered_by[target]; table.grammar().is_terminal(symbol)) {
        const Actions actions = table.actions(state, symbol);
        if (actions.empty() || !is<Shift>(actions.front())) continue;
      }
      is_reached[target] = true;
      pending.push_back(target);
    }
  }
  return is_reached;
}

// Says whether the table is of the type that the file asks for.
bool check_type(const LrTable& table, Diagnostics& diagnostics) {
  const std::optional<Location>& type = table.grammar().expectations().lr_type;
  const LrMethod method = table.automaton().method;
  const auto asks_for = [&](std::string_view name) {
    return type && type->text().find(name) != std::string_view::npos;
  };
  const bool is_ielr = asks_for("ielr");
  const bool is_canonical = asks_for("canonical");
  if (!is_ielr && method == (is_canonical ? LrMethod::canonical : LrMethod::lalr)) return true;
  if (is_ielr || is_canonical) {
    diagnostics.note(*type,
                     fmt::format("the file asks for {}, but this table is {}; --method clr {}",
                                 type->text(), name_of(method),
                                 is_ielr ? "has the same power, with more states" : "builds that"));
  }
  return false;
}

}  // namespace

void compare_with_expectations(const LrTable& table, Diagnostics& diagnostics) {
  const Grammar& grammar = table.grammar();
  const bool is_as_asked = check_type(table, diagnostics);
  std::size_t shift_reduce = 0;
  std::size_t reduce_reduce = 0;
  std::vector<const LrConflict*> cut_off;
  const IdVector<StateId, bool> is_reached =
      table.conflicts().empty() ? IdVector<StateId, bool>() : reachable_states(table);
  for (const LrConflict& conflict : table.conflicts()) {
    if (!is_reached[conflict.state]) {
      cut_off.push_back(&conflict);
      continue;
    }
    const std::size_t shifts = is<Reduce>(conflict.actions.front()) ? 0 : 1;
    shift_reduce += shifts;
    reduce_reduce += conflict.actions.size() - 1 - shifts;
  }
  if (!cut_off.empty()) {
    const Reduce* reduce = as<Reduce>(cut_off.front()->actions.back());
    diagnostics.note(
        grammar[reduce != nullptr ? reduce->rule : start_rule].where,
        fmt::format("precedence has made state {} unreachable; bison leaves such states out, and "
                    "so counts {} fewer",
                    index_of(cut_off.front()->state), counted(cut_off.size(), "conflict")));
  }

  const auto& [expected_shift_reduce, expected_reduce_reduce, type] = grammar.expectations();
  if (!is_as_asked || (!expected_shift_reduce && !expected_reduce_reduce)) return;
  // To give one count is to say that the other is 0.
  const Location either =
      (expected_shift_reduce ? expected_shift_reduce : expected_reduce_reduce)->where;
  const auto compare = [&](const auto& expected, std::size_t found, std::string_view kind) {
    const std::size_t count = expected ? expected->conflicts : 0;
    if (count == found) return;
    const Location where = expected ? expected->where : either;
    diagnostics.warning(
        where, fmt::format("'{}' allows for {}, but the table has {}, which bison refuses",
                           where.text(), counted(count, fmt::format("{} conflict", kind)), found));
  };
  compare(expected_shift_reduce, shift_reduce, "shift/reduce");
  compare(expected_reduce_reduce, reduce_reduce, "reduce/reduce");
}

}  // namespace tacit::labs
