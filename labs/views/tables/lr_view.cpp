// An LR table, with its items and its conflicts, as a report.
#include <fmt/core.h>

#include "labs/parsing/lr/expectations.h"
#include "labs/parsing/lr/parser.h"
#include "labs/views/tables/lr_conflicts.h"
#include "labs/views/tables/table_view.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using Lines = std::vector<std::string>;

constexpr std::size_t listed_state_limit = 1000;  // on a page

class LrView final : public TableView {
 public:
  LrView(const Grammar& grammar, LrMethod method, StateBudget budget)
      : grammar_(grammar),
        budget_(std::move(budget)),
        lr0_(grammar, budget_),
        table_(grammar, build_automaton(lr0_, method, budget_)) {}

  std::size_t conflict_count() const override { return table_.conflicts().size(); }
  std::unique_ptr<Parser> parser() const override { return lr_parser(table_); }
  void compare_with_file(Diagnostics& diagnostics) const override {
    compare_with_expectations(table_, diagnostics);
  }

  report::Table grid() const override {
    std::vector<report::Mark> marks;
    for (const LrConflict& conflict : table_.conflicts()) {
      marks.push_back({index_of(conflict.state), index_of(conflict.terminal) + 1,
                       title_of(grammar_, conflict)});
    }
    return {lr_header(grammar_), moves().state_count(),
            [this](std::size_t number) {
              const auto state = static_cast<StateId>(number);
              report::Row row{std::to_string(number)};
              for (const SymbolId terminal : grammar_.terminals())
                row.push_back(joined(texts_of(table_.actions(state, terminal)), "/"));
              for (const SymbolId symbol : grammar_.nonterminals()) {
                const StateId* const target = moves().find(state, symbol);
                row.push_back(target != nullptr ? std::to_string(index_of(*target)) : "");
              }
              return row;
            },
            std::move(marks), grammar_.terminal_count() + 1};
  }

  report::Document document(Extent extent) const override {
    const std::string_view title = name_of(method());
    if (extent == Extent::summary) {
      return {report::table_of({"Method", "States", "Shift/reduce", "Reduce/reduce"},
                               {{std::string(title), std::to_string(moves().state_count()),
                                 std::to_string(table_.shift_reduce_count()),
                                 std::to_string(table_.reduce_reduce_count())}})};
    }
    report::Document document = rules_section(grammar_);
    if (extent == Extent::items) add_items(document);
    if (extent == Extent::page)
      document.insert(document.end(), {report::Heading{"Sets"}, sets_table(grammar_)});
    document.insert(document.end(), {report::Heading{fmt::format("{} table", title)}, grid(),
                                     report::Paragraph{counts_text()}});
    add_conflicts_heading(extent, conflict_count(), document);
    add_conflicts(lr0_, table_, budget_, document);
    if (extent == Extent::page) add_automaton(document);
    return document;
  }

  report::Data data(Extent extent) const override {
    report::Record record{{"states", moves().state_count()},
                          {"shift_reduce", table_.shift_reduce_count()},
                          {"reduce_reduce", table_.reduce_reduce_count()}};
    if (extent == Extent::summary) return record;
    report::List action;
    report::List go_to;
    for (const StateId state : moves().states()) {
      report::Record actions;
      for (const SymbolId terminal : grammar_.terminals()) {
        const Actions cell = table_.actions(state, terminal);
        if (!cell.empty()) actions.push_back({grammar_.name(terminal), texts_of(cell)});
      }
      report::Record targets;
      for (const StateId target : moves().targets[state]) {
        const SymbolId symbol = moves().entered_by[target];
        if (!grammar_.is_terminal(symbol))
          targets.push_back({grammar_.name(symbol), index_of(target)});
      }
      action.emplace_back(std::move(actions));
      go_to.emplace_back(std::move(targets));
    }
    record.push_back({"rules", rules_data(grammar_)});
    record.push_back({"action", std::move(action)});
    record.push_back({"goto", std::move(go_to)});
    record.push_back({"conflicts", conflicts_data(lr0_, table_, budget_)});
    if (extent == Extent::items) add_items(record);
    return record;
  }

  report::Graph graph() const override {
    report::Graph graph;
    for (Lines& lines : items()) {
      lines.insert(lines.begin(), fmt::format("I{}", graph.nodes.size()));
      graph.nodes.push_back({std::move(lines)});
    }
    for (const LrConflict& conflict : table_.conflicts())
      graph.nodes[index_of(conflict.state)].is_marked = true;
    for (const StateId state : moves().states()) {
      for (const StateId target : moves().targets[state]) {
        graph.edges.push_back(
            {index_of(state), index_of(target), grammar_.name(moves().entered_by[target])});
      }
    }
    return graph;
  }

 private:
  LrMethod method() const { return table_.automaton().method; }
  const Moves& moves() const { return table_.automaton().moves; }

  std::string counts_text() const {
    const std::string states = counted(moves().state_count(), "state");
    const std::string settled =
        table_.settled_count() == 0
            ? ""
            : fmt::format(" Precedence settles {}.", counted(table_.settled_count(), "cell"));
    if (conflict_count() == 0) return fmt::format("{}, no conflicts.{}", states, settled);
    return fmt::format("{}, {} with a conflict: {} shift/reduce and {} reduce/reduce.{}", states,
                       counted(conflict_count(), "cell"), table_.shift_reduce_count(),
                       table_.reduce_reduce_count(), settled);
  }

  IdVector<StateId, Lines> items() const {
    IdVector<StateId, Lines> all(moves().state_count());
    if (method() < LrMethod::lalr) {
      for (const StateId state : moves().states()) {
        for (const ItemId item : lr0_.closure(state)) all[state].push_back(lr0_.items.text(item));
      }
      return all;
    }
    const Sets sets(grammar_, RulesUsed::useful);
    const LrAutomaton detailed = build_automaton(lr0_, method(), budget_, Detail::all_items);
    for (const StateId state : moves().states()) {
      for_each_item_lookahead(
          lr0_, sets, detailed, state, [&](ItemId item, ConstSymbolSet lookaheads) {
            all[state].push_back(lr0_.items.text(item) + ", " +
                                 joined(names_of(grammar_, lookaheads.members()), "/"));
          });
    }
    return all;
  }

  // For each LALR state, the canonical states with its core. None for other methods, or past the
  // limit.
  std::optional<IdVector<StateId, std::vector<std::size_t>>> merges() const try {
    if (method() != LrMethod::lalr) return std::nullopt;
    const LrAutomaton canonical = build_canonical(lr0_, budget_);
    IdVector<StateId, std::vector<std::size_t>> merged(moves().state_count());
    for (const StateId state : canonical.moves.states())
      merged[canonical.cores[state]].push_back(index_of(state));
    return merged;
  } catch (const TooManyStates&) {
    return std::nullopt;
  }

  void add_automaton(report::Document& document) const {
    const std::size_t count = moves().state_count();
    document.emplace_back(report::Heading{"Automaton"});
    if (count <= report::drawn_node_limit) {
      document.emplace_back(graph());
    } else {
      document.emplace_back(report::Paragraph{
          fmt::format("The graph is left out: with {} states it is too large to read.", count)});
    }
    document.emplace_back(report::Heading{"States"});
    if (count <= listed_state_limit) return add_items(document);
    document.emplace_back(
        report::Paragraph{"They are too many for a page. --items lists them as text."});
  }

  void add_items(report::Document& document) const {
    const IdVector<StateId, Lines> all = items();
    const auto merged = merges();
    if (method() == LrMethod::lalr && !merged) {
      document.emplace_back(report::Paragraph{
          "The canonical automaton is over the limit, so its merged states are not shown."});
    }
    for (const StateId state : moves().states()) {
      std::string title = fmt::format("State {}", index_of(state));
      Lines numbers;
      for (const std::size_t number : merged ? (*merged)[state] : std::vector<std::size_t>())
        numbers.push_back(std::to_string(number));
      if (merged)
        title += numbers.size() > 1 ? ", merging canonical states {" + joined(numbers, ",") + '}'
                                    : ", canonical state " + numbers.front();
      report::Listing listing;
      for (const std::string& item : all[state]) listing.lines.push_back("  " + item);
      for (const StateId target : moves().targets[state]) {
        listing.lines.push_back(fmt::format("  goto({}, {}) = {}", index_of(state),
                                            grammar_.name(moves().entered_by[target]),
                                            index_of(target)));
      }
      document.emplace_back(report::Heading{title, true});
      document.emplace_back(std::move(listing));
    }
  }

  void add_items(report::Record& record) const {
    const IdVector<StateId, Lines> all = items();
    record.push_back({"items", report::List(all.begin(), all.end())});
    if (const auto merged = merges()) {
      report::List groups;
      for (const std::vector<std::size_t>& group : *merged)
        groups.emplace_back(report::List(group.begin(), group.end()));
      record.push_back({"merged", std::move(groups)});
    }
  }

  const Grammar& grammar_;
  StateBudget budget_;
  Lr0 lr0_;
  LrTable table_;
};

}  // namespace

std::unique_ptr<TableView> lr_view(const Grammar& grammar, Method method,
                                   const StateBudget& budget) {
  return std::make_unique<LrView>(grammar, lr_method(method), budget);
}

}  // namespace tacit::labs
