#include "labs/views/common.h"

#include <fmt/core.h>

#include "labs/cfg/sets.h"
#include "support/text.h"

namespace tacit::labs {

std::vector<std::string> names_of(const Grammar& grammar, const Symbols& symbols) {
  std::vector<std::string> names;
  for (const SymbolId symbol : symbols) names.push_back(grammar.name(symbol));
  return names;
}

std::string set_text(const Grammar& grammar, ConstSymbolSet set) {
  const Symbols members = set.members();
  return members.empty() ? "{ }" : "{ " + joined(names_of(grammar, members), ", ") + " }";
}

std::string input_text(const Grammar& grammar, const Symbols& before, SymbolId terminal) {
  return (before.empty() ? "" : grammar.text(before) + ' ') + "• " + grammar.name(terminal);
}

report::Row lr_header(const Grammar& grammar) {
  report::Row header{"State"};
  for (const SymbolId symbol : SymbolRange{0, grammar.symbol_count() - 1})
    header.push_back(grammar.name(symbol));
  return header;
}

report::Table sets_table(const Grammar& grammar) {
  const Sets sets(grammar, RulesUsed::all);
  std::vector<report::Row> rows;
  for (const SymbolId symbol : grammar.nonterminals()) {
    rows.push_back({grammar.name(symbol), grammar.is_nullable(symbol) ? "yes" : "no",
                    set_text(grammar, sets.first(symbol)), set_text(grammar, sets.follow(symbol))});
  }
  return report::table_of({"Nonterminal", "Nullable", "FIRST", "FOLLOW"}, std::move(rows));
}

report::Document rules_section(const Grammar& grammar, int first_rule) {
  const std::size_t width = std::to_string(grammar.rule_count() - 1).size();
  report::Listing rules;
  for (const RuleId rule : grammar.rules()) {
    const int number = static_cast<int>(rule) + first_rule - 1;
    if (number < 0) continue;
    rules.lines.push_back(fmt::format("{:>{}}  {}{}", number, width, grammar.text(rule),
                                      grammar.is_useful(rule) ? "" : "    // useless"));
  }
  return {report::Heading{"Rules"}, std::move(rules)};
}

report::List rules_data(const Grammar& grammar) {
  report::List rules;
  for (const RuleId rule : grammar.rules()) {
    rules.emplace_back(report::Record{{"lhs", grammar.name(grammar[rule].left)},
                                      {"rhs", names_of(grammar, grammar[rule].right)}});
  }
  return rules;
}

report::Tree tree_of(const Grammar& grammar, const Derivation& derivation,
                     std::span<const std::string> leaves) {
  report::Tree tree;
  for (const auto& [depth, symbol] : nodes_of(grammar, derivation)) {
    std::string label = symbol ? grammar.name(*symbol) : "ε";
    if (symbol && grammar.is_terminal(*symbol) && !leaves.empty()) {
      const std::string& text = std::exchange(leaves, leaves.subspan(1)).front();
      if (text != label && !text.empty()) label += "  " + text;
    }
    tree.preorder.push_back({depth, std::move(label)});
  }
  return tree;
}

void add_conflicts_heading(Extent extent, std::size_t conflict_count, report::Document& document) {
  if (extent == Extent::page && conflict_count > 0)
    document.emplace_back(report::Heading{"Conflicts"});
}

void note_unexplained(std::size_t conflict_count, report::Document& document) {
  if (conflict_count <= explained_conflict_limit) return;
  document.emplace_back(report::Paragraph{fmt::format(
      "The table shows {}.", counted(conflict_count - explained_conflict_limit, "more conflict"))});
}

}  // namespace tacit::labs
