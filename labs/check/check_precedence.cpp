// A matrix of precedence relations, compared cell by cell.
#include <fmt/core.h>

#include "labs/check/check.h"
#include "labs/parsing/precedence/table.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

std::optional<Relation> relation_in(std::string_view text) {
  for (const auto& [signs, relation] : {std::pair{"< <. <· <• ⋖ ≺", Relation::yields},
                                        {"= =. .= =· ≐ ≖", Relation::equals},
                                        {"> .> ·> •> ⋗ ≻", Relation::takes}}) {
    if (is_among(text, signs)) return relation;
  }
  return std::nullopt;
}

std::string signs_of(std::span<const Entry> entries) {
  std::vector<std::string> signs;
  for (const Entry& entry : entries) signs.emplace_back(sign_of(entry.relation));
  return joined(signs, "/");
}

}  // namespace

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

}  // namespace tacit::labs
