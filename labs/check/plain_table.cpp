#include "labs/check/plain_table.h"

#include <fmt/core.h>

#include "support/text.h"
#include "support/variant.h"

namespace tacit::labs {
namespace {

// What follows one of the words, less any brackets round it.
std::optional<std::string_view> after_word(std::string_view text,
                                           std::initializer_list<std::string_view> words) {
  const std::string lower = lower_case(text);
  for (const std::string_view word : words) {
    if (!lower.starts_with(word)) continue;
    const std::string_view rest =
        trimmed(text.substr(std::min(text.size(), lower.find_first_not_of("_:", word.size()))));
    return rest.starts_with('(') && rest.ends_with(')') ? rest.substr(1, rest.size() - 2) : rest;
  }
  return std::nullopt;
}

// A Shift holds the user's number here, and not yet the id of a row.
std::optional<Action> action_in(const Grammar& grammar, std::string_view text, int first_rule) {
  if (is_acceptance(text)) return Accept{};
  const auto by = [](RuleId rule) { return rule == start_rule ? Action(Accept{}) : Reduce{rule}; };
  if (const auto state =
          number_in(after_word(text, {"shift", "goto", "desplazar", "empilha", "s", "g", "d"})
                        .value_or(text))) {
    return Shift{static_cast<StateId>(std::min<std::size_t>(*state, INT32_MAX))};
  }
  if (const std::optional<RuleId> rule = find_rule(grammar, text)) return by(*rule);
  const auto rest = after_word(text, {"reduce by", "reduce", "reducir", "reduz", "r"});
  if (!rest) return std::nullopt;
  if (const std::optional<RuleId> rule = find_rule(grammar, *rest)) return by(*rule);
  const std::optional<std::size_t> number = number_in(*rest);
  if (!number) return std::nullopt;
  return by(static_cast<RuleId>(std::min<std::size_t>(*number + 1 - first_rule, INT32_MAX)));
}

}  // namespace

void PlainTable::sort() {
  const auto key = [](const PlainEntry& entry) {
    const Reduce* reduce = as<Reduce>(entry.action);
    return std::tuple(entry.symbol, entry.action.index(),
                      reduce != nullptr ? reduce->rule : start_rule);
  };
  for (std::vector<PlainEntry>& row : rows) {
    std::stable_sort(row.begin(), row.end(),
                     [&](const PlainEntry& a, const PlainEntry& b) { return key(a) < key(b); });
  }
}

Actions PlainTable::cell(StateId state, SymbolId symbol) const {
  const std::vector<PlainEntry>& row = rows[state];
  Actions actions;
  auto entry = std::partition_point(row.begin(), row.end(),
                                    [&](const PlainEntry& each) { return each.symbol < symbol; });
  for (; entry != row.end() && entry->symbol == symbol; ++entry) actions.push_back(entry->action);
  return actions;
}

PlainTable plain_table(const LrTable& table) {
  const Moves& moves = table.automaton().moves;
  PlainTable plain;
  for (const StateId state : moves.states()) {
    std::vector<PlainEntry> row;
    for (const SymbolId terminal : table.grammar().terminals()) {
      for (const Action& action : table.actions(state, terminal)) row.push_back({terminal, action});
    }
    for (const StateId target : moves.targets[state]) {
      if (!table.grammar().is_terminal(moves.entered_by[target]))
        row.push_back({moves.entered_by[target], Shift{target}});
    }
    plain.numbers.add(index_of(plain.rows.add(std::move(row))));
  }
  return plain;
}

PlainTable plain_table(const Grammar& grammar, const WrittenTable& written, int first_rule) {
  PlainTable plain;
  std::map<std::size_t, StateId> ids;
  // A state that has no row is taken to have an empty one.
  const auto id_of = [&](std::size_t number) {
    const auto [entry, is_new] = ids.try_emplace(number, static_cast<StateId>(plain.rows.size()));
    if (is_new) plain.rows.resize(index_of(plain.numbers.add(number)) + 1);
    return entry->second;
  };
  for (const std::string& label : written.rows) id_of(number_in(label).value());
  plain.start = ids.begin()->second;
  for (const WrittenCell& cell : written.cells) {
    const auto is_action = [&](std::string_view text) {
      return action_in(grammar, text, first_rule).has_value();
    };
    for (const std::string& entry : entries_of(grammar, cell, is_action)) {
      Action action = action_in(grammar, entry, first_rule).value();
      if (Shift* shift = as<Shift>(action)) shift->target = id_of(index_of(shift->target));
      plain.rows[static_cast<StateId>(cell.row)].push_back({cell.column, action});
    }
  }
  plain.sort();
  return plain;
}

std::string cell_text(const Actions& cell, bool is_action, int first_rule,
                      const std::function<std::string(StateId)>& name_of) {
  std::vector<std::string> texts;
  for (const Action& action : cell) {
    texts.push_back(match(
        action, [&](Shift shift) { return (is_action ? "s" : "") + name_of(shift.target); },
        [&](Reduce reduce) { return 'r' + std::to_string(index_of(reduce.rule) + first_rule - 1); },
        [](Accept) { return std::string("acc"); }));
  }
  return joined(texts, "/");
}

}  // namespace tacit::labs
