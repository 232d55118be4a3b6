// Tacit's LALR and canonical tables against real bison's, cell for cell.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <pugixml.hpp>

#include "host/files.h"
#include "labs/cfg/transforms.h"
#include "labs/parsing/lr/table.h"
#include "support/text.h"
#include "support/variant.h"
#include "tests/helpers/project.h"
#include "tests/labs/grammars.h"

namespace tacit::test {
namespace {

using namespace labs;

// A symbol's cell in one of bison's states: its shift or goto, and the rules that it reduces by.
struct Cell {
  std::optional<int> target;
  std::set<int> rules;
};
using Row = std::map<std::string, Cell>;

std::vector<Row> bison_table(const std::string& text, LrMethod method) {
  const ScratchFolder folder;
  write_file(folder.file("g.y"), text);
  const CommandResult result = run_command(
      {.arguments = {"bison", "-Wnone",
                     method == LrMethod::lalr ? "-Flr.type=lalr" : "-Flr.type=canonical-lr",
                     "-Flr.default-reduction=accepting", "-Flr.keep-unreachable-state=true",
                     "--xml=g.xml", "-o", "g.c", "g.y"},
       .package = "bison",
       .folder = folder.path()});
  pugi::xml_document report;
  EXPECT_TRUE(report.load_file(folder.file("g.xml").c_str())) << result.errors;
  std::vector<Row> rows;
  for (const pugi::xml_node state :
       report.document_element().child("automaton").children("state")) {
    Row& row = rows.emplace_back();
    const pugi::xml_node actions = state.child("actions");
    for (const pugi::xml_node move : actions.child("transitions"))
      row[move.attribute("symbol").value()].target = move.attribute("state").as_int();
    for (const pugi::xml_node reduction : actions.child("reductions")) {
      row[reduction.attribute("symbol").value()].rules.insert(reduction.attribute("rule").as_int());
    }
    for (const pugi::xml_node error : actions.child("errors"))
      row.erase(error.attribute("symbol").value());
  }
  return rows;
}

// The states are matched by walking both automata from the start.
void expect_same_as_bison(const std::string& text, LrMethod method) {
  const Grammar grammar = grammar_of(text);
  const Lr0 lr0(grammar, {});
  const LrTable table(grammar, build_automaton(lr0, method, {}));
  const Moves& moves = table.automaton().moves;
  std::vector<Row> theirs = bison_table(text, method);
  ASSERT_EQ(theirs.size(), moves.state_count() + 1);
  std::map<StateId, int> partners{{first_state, 0}};
  for (std::vector pending{first_state}; !pending.empty();) {
    const StateId state = pending.back();
    pending.pop_back();
    for (const SymbolId symbol : SymbolRange{0, grammar.symbol_count() - 1}) {
      const Cell& cell = theirs[partners.at(state)]
                               [symbol == grammar.end_of_input() ? "$end" : grammar.name(symbol)];
      const StateId* const target = moves.find(state, symbol);
      std::set<int> rules;
      bool goes_on = !grammar.is_terminal(symbol) && target != nullptr;
      for (const Action& action :
           grammar.is_terminal(symbol) ? table.actions(state, symbol) : Actions{}) {
        goes_on = goes_on || !is<Reduce>(action);
        if (const Reduce* reduce = as<Reduce>(action)) rules.insert(static_cast<int>(reduce->rule));
      }
      ASSERT_TRUE(rules == cell.rules && goes_on == cell.target.has_value())
          << index_of(state) << " on " << grammar.name(symbol);
      if (!goes_on || target == nullptr) continue;
      const auto [partner, is_new] = partners.emplace(*target, cell.target.value());
      ASSERT_EQ(partner->second, cell.target);
      if (is_new) pending.push_back(*target);
    }
  }
}

// Bison's canonical tables are wrong when a useless rule stands before a useful one, so it gets
// none.
TEST(Bison, RandomGrammarsHaveTheSameTables) {
  constexpr std::array declarations{"%token a b c", "%left a\n%right b\n%token c",
                                    "%nonassoc c\n%precedence a\n%left b"};
  for (std::uint32_t seed = 1; seed <= 60 && !HasFailure(); ++seed) {
    const Grammar grammar = without_useless_symbols(grammar_of(random_grammar(seed)));
    std::string text = fmt::format("{}\n%%\n", declarations[seed % declarations.size()]);
    for (const RuleId rule : grammar.rules()) {
      const Symbols& right = grammar[rule].right;
      if (rule != start_rule)
        text += fmt::format("{}: {};\n", grammar.name(grammar[rule].left),
                            right.empty() ? "" : grammar.text(right));
    }
    SCOPED_TRACE(text);
    expect_same_as_bison(text, LrMethod::lalr);
    expect_same_as_bison(text, LrMethod::canonical);
  }
}

TEST(Bison, TacitsOwnGrammarsHaveTheSameStatesAndNoConflicts) {
  for (const std::string& name : project_files("grammar", {".y"})) {
    const std::string text = project_text("grammar/" + name);
    const Grammar grammar = grammar_of(text, {}, name);
    const LrTable table(grammar, build_automaton(Lr0(grammar, {}), LrMethod::lalr, {}));
    EXPECT_EQ(table.automaton().moves.state_count() + 1, bison_table(text, LrMethod::lalr).size())
        << name;
    EXPECT_TRUE(table.conflicts().empty()) << name;
  }
}

}  // namespace
}  // namespace tacit::test
