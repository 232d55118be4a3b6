// An LL(1) table, with its sets and its conflicts, as a report.
#include <fmt/core.h>

#include "labs/parsing/ll/table.h"
#include "labs/views/tables/lr_conflicts.h"
#include "labs/views/tables/table_view.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

class LlView final : public TableView {
 public:
  explicit LlView(const Grammar& grammar) : grammar_(grammar), table_(grammar) {}

  std::size_t conflict_count() const override { return table_.conflicts().size(); }
  std::unique_ptr<Parser> parser() const override { return ll_parser(table_); }

  report::Table grid() const override {
    report::Row header{""};
    for (const SymbolId terminal : grammar_.terminals()) header.push_back(grammar_.name(terminal));
    std::vector<report::Mark> marks;
    for (const LlConflict& conflict : table_.conflicts()) {
      marks.push_back({index_of(conflict.nonterminal) - grammar_.terminal_count(),
                       index_of(conflict.terminal) + 1, title_of(conflict)});
    }
    return {header, grammar_.symbol_count() - grammar_.terminal_count() - 1,
            [this](std::size_t number) {
              const auto symbol = static_cast<SymbolId>(grammar_.terminal_count() + number);
              report::Row row{grammar_.name(symbol)};
              for (const SymbolId terminal : grammar_.terminals()) {
                std::vector<std::string> rules;
                for (const RuleId rule : table_.cell(symbol, terminal))
                  rules.push_back(grammar_.text(rule));
                row.push_back(joined(rules, " / "));
              }
              return row;
            },
            std::move(marks), 0};
  }

  report::Document document(Extent extent) const override {
    if (extent == Extent::summary) {
      return {
          report::table_of({"Method", "Conflicts"}, {{"LL(1)", std::to_string(conflict_count())}})};
    }
    report::Document document = rules_section(grammar_);
    report::Listing sets;
    for (const SymbolId symbol : grammar_.nonterminals()) {
      sets.lines.push_back(fmt::format("FIRST({0}) = {1}{2}    FOLLOW({0}) = {3}",
                                       grammar_.name(symbol),
                                       set_text(grammar_, table_.sets().first(symbol)),
                                       grammar_.is_nullable(symbol) ? " and ε" : "",
                                       set_text(grammar_, table_.sets().follow(symbol))));
    }
    document.insert(document.end(),
                    {report::Heading{"Sets"},
                     extent == Extent::page ? report::Block(sets_table(grammar_)) : sets,
                     report::Heading{"LL(1) table"}, grid()});
    document.emplace_back(report::Paragraph{
        conflict_count() == 0 ? "No conflicts."
                              : counted(conflict_count(), "cell") + " with a conflict."});
    add_conflicts_heading(extent, conflict_count(), document);
    if (conflict_count() > 0) explain_conflicts(extent, document);
    return document;
  }

  report::Data data(Extent extent) const override {
    if (extent == Extent::summary) return report::Record{{"conflict_count", conflict_count()}};
    report::Record rows;
    for (const SymbolId symbol : grammar_.nonterminals()) {
      report::Record row;
      for (const SymbolId terminal : grammar_.terminals()) {
        const std::vector<RuleId> rules = table_.cell(symbol, terminal);
        if (!rules.empty()) row.push_back({grammar_.name(terminal), numbers(rules)});
      }
      rows.push_back({grammar_.name(symbol), std::move(row)});
    }
    report::List conflicts;
    for (const auto& [symbol, terminal, rules] : table_.conflicts()) {
      conflicts.emplace_back(report::Record{{"nonterminal", grammar_.name(symbol)},
                                            {"symbol", grammar_.name(terminal)},
                                            {"rules", numbers(rules)}});
    }
    return report::Record{{"rules", rules_data(grammar_)},
                          {"table", std::move(rows)},
                          {"conflicts", std::move(conflicts)}};
  }

 private:
  static report::List numbers(const std::vector<RuleId>& rules) {
    report::List list;
    for (const RuleId rule : rules) list.emplace_back(index_of(rule));
    return list;
  }

  std::string title_of(const LlConflict& conflict) const {
    return fmt::format("Conflict in M[{}, {}]", grammar_.name(conflict.nonterminal),
                       grammar_.name(conflict.terminal));
  }

  void explain_conflicts(Extent extent, report::Document& document) const {
    const ShortestStrings shortest(grammar_);
    for (const LlConflict& conflict :
         std::span(table_.conflicts())
             .first(std::min(conflict_count(), explained_conflict_limit))) {
      const std::string& terminal = grammar_.name(conflict.terminal);
      const std::string& symbol = grammar_.name(conflict.nonterminal);
      report::Listing why;
      for (const RuleId rule : conflict.rules) {
        why.lines.push_back(
            table_.starts_with(rule, conflict.terminal)
                ? fmt::format("Rule {} can start with {}", rule_text(grammar_, rule), terminal)
                : fmt::format("Rule {} can be empty, and {} is in FOLLOW({})",
                              rule_text(grammar_, rule), terminal, symbol));
      }
      const std::optional<Symbols> input = input_reaching(table_, shortest, conflict);
      why.lines.push_back(input
                              ? "Shortest input: " + input_text(grammar_, *input, conflict.terminal)
                              : "No sentence reaches it; it comes of a useless rule.");
      document.insert(document.end(), {report::Heading{title_of(conflict), true}, why});
    }
    note_unexplained(conflict_count(), document);
    if (extent == Extent::page) document.emplace_back(report::Heading{"Remedies"});
    if (const Symbols recursive = left_recursive_symbols(grammar_); !recursive.empty()) {
      document.emplace_back(
          report::Paragraph{fmt::format("No grammar with left recursion is LL(1), and this has it "
                                        "in {}. 'grammar --remove-left-recursion' removes it.",
                                        joined(names_of(grammar_, recursive), ", "))});
    }
    add_lr_verdict(grammar_, document);
  }

  const Grammar& grammar_;
  LlTable table_;
};

}  // namespace

std::unique_ptr<TableView> ll_view(const Grammar& grammar) {
  return std::make_unique<LlView>(grammar);
}

}  // namespace tacit::labs
