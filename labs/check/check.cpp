// LL(1) tables and precedence matrices have no states to match: their rows are symbols.
#include "labs/check/check.h"

#include <fmt/core.h>

#include "labs/check/plain_table.h"
#include "labs/ll/table.h"
#include "labs/precedence/table.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using Position = std::pair<SymbolId, SymbolId>;
using LlCells = std::map<Position, std::vector<RuleId>>;

Position position_of(const Grammar& grammar, const WrittenTable& table, const WrittenCell& cell) {
  if (!grammar.is_terminal(cell.column))
    throw Failure(fmt::format("{}: the columns of this kind of table are terminals", cell.place));
  return {find_symbol(grammar, table.rows[cell.row]).value(), cell.column};
}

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

std::optional<Relation> relation_in(std::string_view text) {
  for (const auto& [signs, relation] : {std::pair{"< <. <· <• ⋖ ≺", Relation::yields},
                                        {"= =. .= =· ≐ ≖", Relation::equals},
                                        {"> .> ·> •> ⋗ ≻", Relation::takes}}) {
    const std::vector<std::string_view> known = split(signs, ' ');
    if (std::count(known.begin(), known.end(), text) > 0) return relation;
  }
  return std::nullopt;
}

std::string signs_of(std::span<const Entry> entries) {
  std::vector<std::string> signs;
  for (const Entry& entry : entries) signs.emplace_back(sign_of(entry.relation));
  return joined(signs, "/");
}

}  // namespace

Checked check_ll(std::shared_ptr<const Grammar> grammar, const WrittenTable& table) {
  const auto right = std::make_shared<const LlTable>(*grammar);
  Checked best{std::move(grammar), Method::ll1};
  for (const int first_rule : {1, 0, 2}) {
    LlCells cells = ll_cells(*best.grammar, table, first_rule);
    std::vector<WrongCell> faults = ll_faults(*right, cells);
    if (best.parser && faults.size() >= best.faults.size()) continue;
    best.first_rule = first_rule;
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

Checked check_precedence(std::shared_ptr<const Grammar> grammar, const WrittenTable& table) {
  if (const std::optional<RuleId> rule = first_non_operator_rule(*grammar)) {
    throw Failure(fmt::format("this is a precedence table, but rule {} {}",
                              rule_text(*grammar, *rule),
                              why_not_operator_rule((*grammar)[*rule])));
  }
  const auto both = std::make_shared<std::pair<PrecedenceTable, PrecedenceTable>>(
      PrecedenceTable(*grammar), PrecedenceTable(*grammar));
  auto& [right, own] = *both;
  own.clear();
  for (const WrittenCell& cell : table.cells) {
    const auto [left, next] = position_of(*grammar, table, cell);
    if (left == grammar->end_of_input() && left == next) continue;  // however it says "accept"
    for (const std::string& sign : entries_of(
             *grammar, cell, [](std::string_view text) { return relation_in(text).has_value(); })) {
      own.relate(left, next, {relation_in(sign).value(), start_rule});
    }
  }
  Checked checked{.grammar = std::move(grammar),
                  .method = Method::precedence,
                  .tables = both,
                  .parser = precedence_parser(own),
                  .right_parser = precedence_parser(right)};
  for (const SymbolId left : checked.grammar->terminals()) {
    for (const SymbolId next : checked.grammar->terminals()) {
      const std::span<const Entry> expected = right.cell(left, next);
      if (signs_of(own.cell(left, next)) == signs_of(expected)) continue;
      checked.faults.push_back(
          {checked.grammar->name(left), next, signs_of(own.cell(left, next)), signs_of(expected),
           expected.empty() ? "no rule puts them side by side"
                            : std::string(expected.size() > 1 ? conflict_remark : "") + "by rule " +
                                  rule_text(*checked.grammar, expected.front().rule)});
    }
  }
  return checked;
}

Checked check_table(const grammar::WrittenGrammar& written, const std::vector<TableFile>& files,
                    const CheckOptions& options) {
  auto grammar = std::make_shared<const Grammar>(written);
  const WrittenTable table = read_table(*grammar, files);
  const TableKind asked = !options.method                        ? table.kind
                          : options.method == Method::ll1        ? TableKind::ll
                          : options.method == Method::precedence ? TableKind::precedence
                                                                 : TableKind::lr;
  if (asked != table.kind)
    throw Failure(
        fmt::format("{}: the labels of its rows do not fit --method", files.front().name));
  Checked checked = table.kind == TableKind::lr   ? check_lr(written, table, files, options)
                    : table.kind == TableKind::ll ? check_ll(std::move(grammar), table)
                                                  : check_precedence(std::move(grammar), table);
  checked.notes = table.notes;
  if (options.against == Reference::bison && checked.method < Method::lalr) {
    checked.bison_parser = plain_parser(
        *checked.grammar,
        std::make_shared<const PlainTable>(bison_table(*checked.grammar, LrMethod::lalr)));
  }
  return checked;
}

}  // namespace tacit::labs
