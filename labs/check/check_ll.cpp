// An LL(1) table has no states to match, so it is compared cell by cell.
#include <fmt/core.h>

#include "labs/check/check.h"
#include "labs/parsing/ll/table.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using LlCells = std::map<Position, std::vector<RuleId>>;

LlCells ll_cells(const Grammar& grammar, const WrittenTable& table, int first_rule) {
  LlCells cells;
  for (const WrittenCell& cell : table.cells) {
    const Position position = position_of(grammar, table, cell);
    // Digits may be terminals, so a right side is tried before a number, and a whole rule before
    // both.
    const auto rule_in = [&](std::string_view text) -> std::optional<RuleId> {
      if (const auto rule = find_rule(grammar, text, position.first)) return rule;
      const std::optional<std::size_t> number =
          number_in(text.substr(text.starts_with('r') || text.starts_with('R') ? 1 : 0));
      if (number)
        return static_cast<RuleId>(std::min(*number + 1 - first_rule, grammar.rule_count()));
      for (const SymbolId left : grammar.nonterminals()) {
        if (const auto rule = find_rule(grammar, text, left)) return rule;
      }
      return std::nullopt;
    };
    std::vector<RuleId>& rules = cells[position];
    for (const std::string& entry : entries_of(
             grammar, cell, [&](std::string_view text) { return rule_in(text).has_value(); })) {
      rules.push_back(rule_in(entry).value());
    }
    std::sort(rules.begin(), rules.end());
  }
  return cells;
}

std::vector<WrongCell> ll_faults(const LlTable& right, LlCells cells) {
  const Grammar& grammar = right.grammar();
  const auto text_of = [&](const std::vector<RuleId>& rules) {
    std::vector<std::string> texts;
    for (const RuleId rule : rules)
      texts.push_back(index_of(rule) < grammar.rule_count() ? grammar.text(rule) : "no such rule");
    return joined(texts, " / ");
  };
  std::vector<WrongCell> faults;
  for (const SymbolId symbol : grammar.nonterminals()) {
    for (const SymbolId terminal : grammar.terminals()) {
      const std::vector<RuleId> expected = right.cell(symbol, terminal);
      if (cells[{symbol, terminal}] == expected) continue;
      std::vector<std::string> reasons;
      for (const RuleId rule : expected) {
        reasons.push_back(right.starts_with(rule, terminal)
                              ? fmt::format("{} is in FIRST({})", grammar.name(terminal),
                                            grammar.text(grammar[rule].right))
                              : fmt::format("the rule can be empty, and {} is in FOLLOW({})",
                                            grammar.name(terminal), grammar.name(symbol)));
      }
      faults.push_back(
          {grammar.name(symbol), terminal, text_of(cells[{symbol, terminal}]), text_of(expected),
           expected.empty() ? "no rule of this nonterminal can start with it, or be empty before it"
                            : joined(reasons, "; ")});
    }
  }
  return faults;
}

}  // namespace

Checked check_ll(std::shared_ptr<const Grammar> grammar, const WrittenTable& table) {
  const auto right = std::make_shared<const LlTable>(*grammar);
  Checked best{std::move(grammar), Method::ll1};
  WrittenTable fuller = table;
  fuller.cells.insert(fuller.cells.end(), table.doubtful_cells.begin(), table.doubtful_cells.end());
  for (const auto& [first_rule, is_fuller] :
       {std::pair{1, false}, {0, false}, {2, false}, {1, true}, {0, true}, {2, true}}) {
    if (is_fuller && table.doubtful_cells.empty()) break;
    LlCells cells = ll_cells(*best.grammar, is_fuller ? fuller : table, first_rule);
    std::vector<WrongCell> faults = ll_faults(*right, cells);
    if (best.parser && faults.size() >= best.faults.size()) continue;
    best.first_rule = first_rule;
    if (is_fuller)
      best.notes = {
          fmt::format("'{}' was taken as the empty rule.", table.doubtful_cells.front().text)};
    best.faults = std::move(faults);
    best.parser = ll_parser(*right, [cells = std::move(cells)](SymbolId symbol, SymbolId terminal) {
      const auto found = cells.find({symbol, terminal});
      return found != cells.end() ? found->second : std::vector<RuleId>();
    });
  }
  best.tables = right;
  best.right_parser = ll_parser(*right);
  return best;
}

}  // namespace tacit::labs
