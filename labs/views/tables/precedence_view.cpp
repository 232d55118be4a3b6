// The precedence relations, with their sets and their conflicts, as a report.
#include <fmt/core.h>

#include "labs/parsing/precedence/table.h"
#include "labs/views/tables/lr_conflicts.h"
#include "labs/views/tables/table_view.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

class PrecedenceView final : public TableView {
 public:
  explicit PrecedenceView(const Grammar& grammar)
      : grammar_(grammar), table_(grammar), conflicts_(table_.conflicts()) {}

  std::size_t conflict_count() const override { return conflicts_.size(); }
  std::unique_ptr<Parser> parser() const override { return precedence_parser(table_); }

  report::Table grid() const override {
    report::Row header{""};
    for (const SymbolId terminal : grammar_.terminals()) header.push_back(grammar_.name(terminal));
    std::vector<report::Mark> marks;
    for (const auto& [left, right] : conflicts_)
      marks.push_back({index_of(left), index_of(right) + 1, title_of(left, right)});
    return {header, grammar_.terminal_count(),
            [this](std::size_t number) {
              const auto left = static_cast<SymbolId>(number);
              report::Row row{grammar_.name(left)};
              for (const SymbolId right : grammar_.terminals()) {
                std::vector<std::string> signs;
                for (const Entry& entry : table_.cell(left, right))
                  signs.emplace_back(sign_of(entry.relation));
                row.push_back(
                    left == grammar_.end_of_input() && left == right ? "acc" : joined(signs, "/"));
              }
              return row;
            },
            std::move(marks), 0};
  }

  report::Document document(Extent extent) const override {
    if (extent == Extent::summary) {
      return {report::table_of({"Method", "Conflicts"},
                               {{"operator precedence", std::to_string(conflict_count())}})};
    }
    report::Document document = rules_section(grammar_);
    report::Listing sets;
    for (const SymbolId symbol : grammar_.nonterminals()) {
      sets.lines.push_back(fmt::format(
          "LEADING({0}) = {1}    TRAILING({0}) = {2}", grammar_.name(symbol),
          set_text(grammar_, table_.leading(symbol)), set_text(grammar_, table_.trailing(symbol))));
    }
    document.insert(document.end(), {report::Heading{"Sets"}, sets,
                                     report::Heading{"Precedence relations"}, grid()});
    document.emplace_back(report::Paragraph{conflicts_.empty() ? "No conflicts."
                                                               : counted(conflict_count(), "cell") +
                                                                     " with a conflict."});
    add_conflicts_heading(extent, conflict_count(), document);
    for (const auto& [left, right] :
         std::span(conflicts_).first(std::min(conflict_count(), explained_conflict_limit))) {
      report::Listing why;
      for (const Entry& entry : table_.cell(left, right)) {
        why.lines.push_back(fmt::format("{} {} {} by rule {}", grammar_.name(left),
                                        sign_of(entry.relation), grammar_.name(right),
                                        rule_text(grammar_, entry.rule)));
      }
      document.insert(document.end(), {report::Heading{title_of(left, right), true}, why});
    }
    note_unexplained(conflict_count(), document);
    if (conflicts_.empty()) return document;
    if (extent == Extent::page) document.emplace_back(report::Heading{"Remedies"});
    add_lr_verdict(grammar_, document);
    return document;
  }

  report::Data data(Extent extent) const override {
    if (extent == Extent::summary) return report::Record{{"conflict_count", conflict_count()}};
    report::Record leading;
    report::Record trailing;
    for (const SymbolId symbol : grammar_.nonterminals()) {
      leading.push_back(
          {grammar_.name(symbol), names_of(grammar_, table_.leading(symbol).members())});
      trailing.push_back(
          {grammar_.name(symbol), names_of(grammar_, table_.trailing(symbol).members())});
    }
    report::Record rows;
    for (const SymbolId left : grammar_.terminals()) {
      report::Record row;
      for (const SymbolId right : grammar_.terminals()) {
        std::vector<std::string> signs;
        for (const Entry& entry : table_.cell(left, right))
          signs.emplace_back(1, "<=>"[index_of(entry.relation)]);
        if (!signs.empty()) row.push_back({grammar_.name(right), signs});
      }
      rows.push_back({grammar_.name(left), std::move(row)});
    }
    report::List conflicts;
    for (const auto& [left, right] : conflicts_) {
      conflicts.emplace_back(
          report::Record{{"left", grammar_.name(left)}, {"right", grammar_.name(right)}});
    }
    return report::Record{{"rules", rules_data(grammar_)},
                          {"leading", leading},
                          {"trailing", trailing},
                          {"table", rows},
                          {"conflicts", conflicts}};
  }

 private:
  std::string title_of(SymbolId left, SymbolId right) const {
    return fmt::format("Conflict between {} and {}", grammar_.name(left), grammar_.name(right));
  }

  const Grammar& grammar_;
  PrecedenceTable table_;
  std::vector<std::pair<SymbolId, SymbolId>> conflicts_;
};

}  // namespace

std::unique_ptr<TableView> precedence_view(const Grammar& grammar) {
  return std::make_unique<PrecedenceView>(grammar);
}

}  // namespace tacit::labs
