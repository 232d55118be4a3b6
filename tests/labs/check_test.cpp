// Checking tables: right ones pass however their states are numbered, and one slip is one fault.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "labs/cfg/notation/writer.h"
#include "labs/cfg/transforms.h"
#include "labs/check/plain_table.h"
#include "labs/views/check/check_view.h"
#include "report/render.h"
#include "support/text.h"
#include "tests/helpers/project.h"
#include "tests/labs/grammars.h"

namespace tacit::test {
namespace {

using namespace labs;
using Rows = std::vector<report::Row>;

Checked checked(const std::string& grammar, const std::string& table,
                const CheckOptions& options = {}) {
  const SourceFile file("grammar", grammar);
  Diagnostics ignored;
  return check_table(read_grammar(file, {}, ignored).value(), {{"table", table}}, options);
}

std::string faults_of(const Checked& result) {
  std::string text;
  for (const WrongCell& fault : result.faults) {
    const std::string row =
        std::visit([](const auto& name) { return fmt::format("{}", name); }, fault.row);
    text += fmt::format("[{} {}: {} for {}]", row, result.grammar->name(fault.symbol), fault.found,
                        fault.expected);
  }
  return text;
}

const std::string expr = project_text("samples/grammars/expr.cfg");

TEST(Check, EveryFormGivesItsResult) {
  std::map<std::string, std::string> wrong{{"wrong-precedence.csv", "[9 *: r1 for s7]"},
                                           {"wrong-missing-reduce.csv", "[10 ):  for r3]"},
                                           {"wrong-goto.csv", "[6 T: 2 for 9]"}};
  const auto files = project_files("tests/labs/tables", {".txt", ".csv", ".tsv", ".md", ".xlsx"});
  EXPECT_EQ(files.size(), 16U);
  for (const std::string& name : files) {
    const std::string grammar =
        name.starts_with("ll-") ? project_text("samples/grammars/expr-ll.cfg") : expr;
    EXPECT_EQ(faults_of(checked(grammar, project_text("tests/labs/tables/" + name))), wrong[name])
        << name;
  }
}

TEST(Check, AllThatTableWritesReadsBack) {
  for (const auto& [name, method] : {std::pair{"expr.cfg", Method::lr0},
                                     {"expr.cfg", Method::canonical},
                                     {"expr.cfg", Method::ll1},
                                     {"theory.cfg", Method::slr},
                                     {"expr-ll.cfg", Method::ll1},
                                     {"expr.cfg", Method::precedence}}) {
    const std::string text = project_text(std::string("samples/grammars/") + name);
    const Grammar grammar = grammar_of(text);
    const auto view = view_of(grammar, method, {});
    const report::Document document = view->document(Extent::items);
    for (const std::string& table :
         {report::as_text(document), report::as_csv(document), report::as_markdown(document),
          report::as_json(view->data(Extent::table))}) {
      const Checked result = checked(text, table);
      EXPECT_EQ(faults_of(result), "") << table.substr(0, 200);
      EXPECT_EQ(result.method, method);
    }
  }
}

TEST(Check, HtmlAndSeparateGotoTables) {
  const std::string grammar = "S -> a";
  EXPECT_EQ(
      faults_of(checked(
          grammar,
          "<p>Mine<table><tr><th rowspan=2>State<th colspan=2>ACTION<th>GOTO<tr><th>a<th>$<th>S"
          "<tr><td>0<td><b>s2</b><td>&nbsp;<td>1<tr><td>1<td><td>acc<tr><td>2<td><td>r S -&gt; "
          "a</table>")),
      "");
  EXPECT_EQ(
      faults_of(checked(grammar, "ACTION\n,a,$\n0,s2\n1,,acc\n2,,r1\n\nGOTO\n,S\n0,1\n1,\n2,\n")),
      "");
}

TEST(Check, LayoutsThatProgramsAndSpreadsheetsMake) {
  for (const char* table :
       {",a,$,S\n0,s2,,1\n\n1,,acc\n,,,\n2,,r1\n",
        ",State,a,$,S\n0,I₀,s2,,1.0\n1,I₁,,acc,\n2,I₂,,r1,\n",
        "a\t$\tS\n0\ts2\t\t1\n1\t\tacc\t\n2\t\tr1\t\n",
        "a,$,S,State,Notes\ns2,None,1,0,start\n-1,['acc'],,1\n,r1,,2\n",
        "State,a,$,S\n0,s2,0,1\n1,0,acc,0\nState,a,$,S\n2,0,r1,0\n",
        "    a   $    S\n\n0   s2       1\n\n1       acc\n\n2       r1\n",
        ("┌───┬────┬─────┬───┐\n│   │ a  │ $   │ S │\n├───┼────┼─────┼───┤\n│ 0 │ s2 │     │ 1 "
         "│\n│ "
         "1 │    │ acc │   │\n│ 2 │    │ r1  │   │\n"),
        "   a       $\nS  S -> a\n", "        a   $\nS  S -> a\n", "\t\ta\t\t$\nS\t\tS=a\t\t\n"}) {
    EXPECT_EQ(faults_of(checked("S -> a", table)), "") << table;
  }
  for (const char* table : {",a,$\nS,S -> a,\n,S -> a a,\n", ",a,$\nS,\"S -> a\nS -> a a\",\n"})
    EXPECT_EQ(faults_of(checked("S -> a | a a", table)), "") << table;
}

TEST(Check, AWrongRowIsNotBlamedOnTheMoveIntoIt) {
  std::string table = project_text("tests/labs/tables/plain.csv");
  for (std::size_t at = 0; (at = table.find("r5", at)) != std::string::npos;) table[++at] = '6';
  const Checked result = checked(expr, table);
  ASSERT_EQ(result.faults.size(), 4U);
  for (const WrongCell& fault : result.faults) EXPECT_EQ(std::get<std::size_t>(fault.row), 11U);
}

TEST(Check, WhatCannotBeUnderstoodGetsItsPlace) {
  const auto problem = [](const std::string& table) -> std::string {
    try {
      return faults_of(checked("S -> num ; S -> x", table));
    } catch (const Failure& failure) {
      return failure.what();
    }
  };
  EXPECT_EQ(problem("State,num,x,$,S\n0,s2,jump,,1\n"),
            "table: row 2, column 3: 'jump' is not an entry of this kind of table");
  EXPECT_EQ(problem("State,numb,x,$,S\n0,s2,s3,,1\n"),
            "table: row 2, column 2: 'numb' is not a symbol of the grammar; it may be 'num'");
  EXPECT_TRUE(problem("hello\nworld\n").starts_with("table: no table was found"));
  EXPECT_EQ(problem("PK\3\4 and no more"), "table is a damaged workbook");
}

// The header, and then the rows with their states renumbered but for the first.
Rows shuffled_rows(const TableView& view, std::mt19937& random, bool has_states) {
  const report::Table table = view.grid();
  std::vector<std::size_t> numbers(table.row_count);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::shuffle(numbers.begin() + 1, numbers.end(), random);
  Rows rows{table.header};
  for (std::size_t i = 0; i < table.row_count; ++i) {
    for (std::string& cell : rows.emplace_back(table.row(i))) {
      if (!has_states || cell.empty() || cell[0] == 'r' || cell[0] == 'a') continue;
      const std::size_t start = cell[0] == 's' ? 1 : 0;
      const std::size_t length = std::min(cell.find('/'), cell.size()) - start;
      cell.replace(start, length, std::to_string(numbers[std::stoul(cell.substr(start))]));
    }
  }
  return rows;
}

std::string csv_of(const Rows& rows) {
  return report::as_csv({report::table_of(rows.front(), {rows.begin() + 1, rows.end()})});
}

std::string slip_for(const Grammar& grammar, Method method, const Rows& rows, std::size_t column,
                     std::mt19937& random) {
  const auto rule = static_cast<RuleId>(1 + random() % (grammar.rule_count() - 1));
  const std::string state = std::to_string(random() % (rows.size() - 1));
  if (random() % 4 == 0) return "";
  if (method == Method::ll1) return grammar.text(rule);
  if (method == Method::precedence) return std::array{"⋖", "≐", "⋗"}[random() % 3];
  if (column > grammar.terminal_count()) return state;
  return random() % 2 == 0 ? "s" + state : fmt::format("r{}", index_of(rule));
}

void expect_separating(const Checked& result, int& witnesses) {
  const std::optional<Symbols> witness = find_witness(result).witness;
  if (!witness) return;
  ++witnesses;
  const std::string text = result.grammar->text(*witness);
  const Parse own = parse_text(*result.grammar, *result.parser, text);
  const Parse right = parse_text(*result.grammar, *result.right_parser, text);
  const bool both_accept = own.ending == MoveKind::accept && right.ending == MoveKind::accept;
  EXPECT_TRUE(both_accept ? rules_in(own.moves) != rules_in(right.moves)
                          : own.ending == MoveKind::accept || right.ending == MoveKind::accept)
      << text;
}

TEST(Check, OneSlipInARenumberedTableIsOneFault) {
  int witnesses = 0;
  for (std::uint32_t seed = 1; seed <= 240 && !HasFailure(); ++seed) {
    const auto method = static_cast<Method>(seed % 6);
    std::mt19937 random(seed);
    const Shape shape = method == Method::precedence ? Shape::operator_grammar : Shape::any;
    const std::string text = joined(
        write_grammar(without_useless_symbols(grammar_of(random_grammar(seed, shape)))), "\n");
    const Grammar grammar = grammar_of(text);
    Rows rows = shuffled_rows(*view_of(grammar, method, {}), random, method >= Method::lr0);
    const CheckOptions options{method, Reference::tacit};
    SCOPED_TRACE(text + "\n" + csv_of(rows));
    EXPECT_EQ(faults_of(checked(text, csv_of(rows), options)), "");

    const std::size_t row = 1 + random() % (rows.size() - 1);
    const std::size_t column = 1 + random() % (rows[0].size() - 1);
    const std::string slip = slip_for(grammar, method, rows, column, random);
    if (slip == rows[row][column] || (method == Method::precedence && rows[row][column] == "acc"))
      continue;
    const std::string was = std::exchange(rows[row][column], slip);
    const Checked result = checked(text, csv_of(rows), options);
    EXPECT_EQ(faults_of(result),
              fmt::format("[{} {}: {} for {}]", rows[row][0], rows[0][column], slip, was));
    expect_separating(result, witnesses);
  }
  EXPECT_GT(witnesses, 50);
}

TEST(Check, WitnessesOfALargerGrammarAreShortest) {
  const std::string text = project_text("samples/grammars/simple-java.cfg");
  const Grammar grammar = grammar_of(text);
  std::mt19937 random(1);
  const Rows right = shuffled_rows(*view_of(grammar, Method::lalr, {}), random, true);
  std::size_t longest = 0;
  for (std::size_t row = 1; row < right.size(); row += 9) {
    Rows rows = right;
    std::find_if(rows[row].begin() + 1, rows[row].end(), [](const std::string& cell) {
      return !cell.empty();
    })->clear();
    const WitnessSearch search =
        find_witness(checked(text, csv_of(rows), {Method::lalr, Reference::tacit}));
    ASSERT_TRUE(search.witness) << row;
    EXPECT_EQ(search.witness->size(), search.least_length);
    longest = std::max(longest, search.least_length);
  }
  EXPECT_GT(longest, 15U);
}

TEST(Check, AnExtraReductionIsShownToBeHarmless) {
  const Checked result =
      checked("S -> a S | b", ",a,b,$,S\n0,s2,s3,,1\n1,,,acc\n2,s2,s3,,4\n3,r2,,r2\n4,,,r1");
  EXPECT_EQ(faults_of(result), "[3 a: r2 for ]");
  EXPECT_EQ(find_witness(result).least_length, SIZE_MAX);
}

TEST(Check, TacitsTablesAreBisonsCellForCell) {
  for (const std::string folder : {"samples/grammars", "grammar"}) {
    for (const std::string& name : project_files(folder, {".cfg", ".y"})) {
      const SourceFile file(name, project_text(folder + '/' + name));
      Diagnostics ignored;
      const grammar::WrittenGrammar written = read_grammar(file, {}, ignored).value();
      if (first_rule_in_context(written) != nullptr) continue;
      EXPECT_EQ(faults_of(check_own_table(written, {Method::lalr})), "") << name;
      if (name.ends_with(".cfg")) {
        EXPECT_EQ(faults_of(check_own_table(written, {Method::canonical})), "") << name;
      }
    }
  }
}

}  // namespace
}  // namespace tacit::test
