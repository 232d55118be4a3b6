// The `tacit-lab` program, on the classroom's worked examples.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "host/files.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

using nlohmann::json;
using Words = std::vector<std::string>;

// A grammar that is not the name of a sample is given as text.
CommandResult lab(const std::string& command, const std::string& grammar,
                  const Words& options = {}) {
  const bool is_file = grammar.ends_with(".cfg");
  Words words{"tacit-lab", command, is_file ? grammar : "-"};
  words.insert(words.end(), options.begin(), options.end());
  return run_built(words, project_path("samples/grammars"), is_file ? "" : grammar);
}

json data(const std::string& command, const std::string& grammar, Words options = {}) {
  options.emplace_back("--format=json");
  return json::parse(lab(command, grammar, options).output);
}

::testing::AssertionResult has(const std::string& text, const std::string& part) {
  if (text.find(part) != std::string::npos) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "no '" << part << "' in:\n" << text;
}

TEST(Lab, CountsOfStatesAndConflicts) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"expr.cfg", "12 (2) 12 (0) 12 (0) 22 (0) "},
      {"cc.cfg", "7 (0) 7 (0) 7 (0) 10 (0) "},
      {"simple-java.cfg", "87 (39) 87 (0) 87 (0) 142 (0) "},
      {"simple-java-ambiguous.cfg", "84 (42) 84 (5) 84 (5) 137 (9) "},
      {"toy-language.cfg", "61 (100) 61 (29) 61 (27) 139 (73) "},
      {"S → L=R | R; L → *R | id; R → L", "10 (1) 10 (1) 10 (0) 14 (0) "},
      {"S → aAd | bBd | aBe | bAe; A → c; B → c", "13 (6) 13 (2) 13 (2) 14 (0) "},
  };
  for (const auto& [grammar, expected] : cases) {
    std::string found;
    for (const char* method : {"lr0", "slr", "lalr", "clr"}) {
      const json table = data("table", grammar, {"--method", method});
      found += fmt::format("{} ({}) ", table["action"].size(), table["conflicts"].size());
    }
    EXPECT_EQ(found, expected) << grammar;
  }
}

TEST(Lab, SlrTableHasTheDragonBooksNumbers) {
  EXPECT_EQ(
      lab("table", "expr.cfg", {"--method", "slr", "--format", "csv"}).output,
      "State,'+,*,(,),a,$,E,T,F\n0,,,s4,,s5,,1,2,3\n1,s6,,,,,acc,,,\n2,r2,s7,,r2,,r2,,,\n3,r4,r4,,"
      "r4,,r4,,,\n"
      "4,,,s4,,s5,,8,2,3\n5,r6,r6,,r6,,r6,,,\n6,,,s4,,s5,,,9,3\n7,,,s4,,s5,,,,10\n8,s6,,,s11,,,,,\n"
      "9,r1,s7,,r1,,r1,,,\n10,r3,r3,,r3,,r3,,,\n11,r5,r5,,r5,,r5,,,\n");
  const json parse = data("parse", "expr.cfg", {"--method", "slr", "--input", "a*a+a$"});
  EXPECT_EQ(parse["steps"], 14);
  const Words stacks{"0", "0 5", "0 3", "0 2", "0 2 7", "0 2 7 5", "0 2 7 10", "0 2", "0 1"};
  for (std::size_t i = 0; i < stacks.size(); ++i) EXPECT_EQ(parse["trace"][i]["stack"], stacks[i]);
}

TEST(Lab, CanonicalStatesAndTheirMerging) {
  const json action = data("table", "cc.cfg", {"--method", "clr"})["action"];
  EXPECT_EQ(action[0], json::parse(R"({"c": ["s3"], "d": ["s4"]})"));
  EXPECT_EQ(action[2], json::parse(R"({"c": ["s6"], "d": ["s7"]})"));
  EXPECT_EQ(data("parse", "cc.cfg", {"--method", "clr", "--input", "ccdd$"})["steps"], 10);
  const std::string items = lab("table", "cc.cfg", {"--method", "lalr", "--items"}).output;
  for (const char* part :
       {"states {3,6}", "states {4,7}", "states {8,9}", "C → d •, c/d/$", "goto(0, C) = 2"})
    EXPECT_TRUE(has(items, part));
}

TEST(Lab, PredictiveParsing) {
  const json facts = data("grammar", "expr-ll.cfg");
  EXPECT_EQ(facts["first"]["E"], json({"id", "("}));
  EXPECT_EQ(facts["follow"]["F"], json({"+", "*", ")", "$"}));
  EXPECT_EQ(
      facts["classes"],
      json::parse(
          R"({"ll1":true,"precedence":false,"lr0":false,"slr":true,"lalr":true,"clr":true})"));
  EXPECT_EQ(data("table", "expr-ll.cfg", {"--method", "ll1"})["table"], json::parse(R"x({
      "E": {"id": [1], "(": [1]}, "E'": {"+": [2], ")": [3], "$": [3]}, "T": {"id": [4], "(": [4]},
      "T'": {"+": [6], "*": [5], ")": [6], "$": [6]}, "F": {"id": [7], "(": [8]}})x"));
  const json parse =
      data("parse", "expr-ll.cfg", {"--method", "ll1", "--input", "id+id*id$", "--derivation"});
  EXPECT_EQ(parse["steps"], 17);
  EXPECT_EQ(parse["derivation"][2], "F T' E'");
}

TEST(Lab, OperatorPrecedence) {
  const json table = data("table", "operator.cfg", {"--method", "precedence"});
  EXPECT_EQ(table["leading"]["E"], json({"+", "*", "id"}));
  EXPECT_EQ(table["trailing"]["T"], json({"*", "id"}));
  EXPECT_EQ(table["table"]["+"],
            json::parse(R"({"+": [">"], "*": ["<"], "id": ["<"], "$": [">"]})"));
  EXPECT_FALSE(table["table"]["id"].contains("id"));
  EXPECT_EQ(
      data("parse", "operator.cfg", {"--method", "precedence", "--input", "id+id*id$"})["steps"],
      11);
  for (const char* word : {"id++id", "+", ""}) {
    EXPECT_EQ(lab("parse", "operator.cfg", {"--method", "precedence", "--input", word}).exit_code,
              1)
        << word;
  }
  EXPECT_TRUE(has(lab("table", "expr-ll.cfg", {"--method", "precedence"}).errors,
                  "rule 1 (E → T E') has two nonterminals side by side"));
}

TEST(Lab, GrammarFacts) {
  const CommandResult result = lab("grammar", "not-context-free.cfg");
  EXPECT_TRUE(has(result.output, "not context-free: the left side on line 3"));
  EXPECT_EQ(result.exit_code, 1);
  const json toy = data("grammar", "toy-language.cfg");
  EXPECT_EQ(toy["unreachable"], json({"def", "loopStmt"}));
  EXPECT_EQ(toy["nullable"], json({"stmts"}));
  EXPECT_EQ(lab("grammar", "S → Aa | b; A → Ac | Sd | ε", {"--remove-left-recursion"}).output,
            "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n");
  EXPECT_EQ(lab("grammar", "S → iEtS | iEtSeS | a; E → b", {"--left-factor"}).output,
            "S -> i E t S S' | a\nS' -> ε | e S\nE -> b\n");
}

TEST(Lab, ConflictsAreExplained) {
  for (const json& conflict : json(data("table", "simple-java-ambiguous.cfg")["conflicts"]))
    EXPECT_TRUE(conflict["ambiguous"].is_array());
  EXPECT_EQ(data("table", "S → iS | iSeS | a")["conflicts"][0]["ambiguous"],
            json({"i", "i", "a", "e", "a"}));
  EXPECT_EQ(data("table", "S → L=R | R; L → *R | id; R → L", {"--method", "slr"})["conflicts"][0],
            json::parse(R"({
      "state": 2, "symbol": "=", "kind": "shift/reduce", "actions": ["s6", "r5"], "items": ["S → L • = R", "R → L •"],
      "input": ["id"], "removed_by": "lalr", "ambiguous": null})"));
  EXPECT_TRUE(
      has(lab("table", "S → aAb; A → b | ε", {"--method", "ll1"}).output, "Shortest input: a • b"));
}

TEST(Lab, InputFromSourceAndTokenFiles) {
  EXPECT_EQ(lab("parse", "simple-java.cfg",
                {"--method", "slr", "--source", "simple-java.txt", "--language", "simple-java"})
                .exit_code,
            0);
  const ScratchFolder folder;
  write_file(folder.file("bad.java"), "int a = 1 -2;\nint b] ;");
  const CommandResult bad = lab("parse", "simple-java.cfg", {"--source", folder.file("bad.java")});
  EXPECT_TRUE(
      has(bad.errors,
          "bad.java:2:6: error: expected one of 'semi', 'assign', 'lparen', but found ']'"));
  write_file(folder.file("tokens"),
             "<vtype, int>\n<id, a>\n<assign, =>\n<literal, \"a> <b\">\n<semi>\n");
  EXPECT_EQ(lab("parse", "simple-java.cfg", {"--tokens", folder.file("tokens")}).exit_code, 0);
  EXPECT_EQ(data("parse", "lab.cfg",
                 {"--tokens", "product.cscn", "--trace", "pairs"})["trace"][0]["stack"],
            "<_,0> <1,6>");
  EXPECT_EQ(data("parse", "lab.cfg", {"--tokens", "minus.cscn"})["error"]["found"], "-");
  EXPECT_EQ(lab("parse", "expr.cfg", {"--input", "（a+a）*a#"}).exit_code, 0);
  EXPECT_EQ(lab("parse", "theory.cfg", {"--method", "slr", "--input", "NUM + ( NUM )"}).exit_code,
            0);
}

TEST(Lab, ConflictsNeverMakeAParserLoop) {
  const CommandResult result = lab("parse", "expr.cfg", {"--method", "ll1", "--input", "a"});
  EXPECT_TRUE(has(result.errors, "the earlier rule. It chose in"));
  EXPECT_TRUE(has(result.errors, "would go round for ever"));
}

TEST(Lab, SymbolsStayTextInEveryFormat) {
  const std::string grammar = R"(s -> '|' '&' '<b>' '"' '=' '\\' '_%')";
  const auto in = [&](const char* format) {
    return lab("table", grammar, {"--format", format}).output;
  };
  EXPECT_TRUE(has(in("csv"), R"(State,|,&,<b>,"""",'=,\,_%,$,s)"));
  EXPECT_TRUE(has(in("markdown"), R"(| State | \| | \& | \<b\> | " | = | \\ | \_% | \$ | s |)"));
  EXPECT_TRUE(has(in("latex"),
                  R"(State & {\ttfamily\char124} & {\ttfamily\char38} & {\ttfamily\char60}b)"));
  EXPECT_TRUE(has(in("dot"), R"(s → • | &amp; <b> \" = \\ _%, $\l)"));
}

TEST(Lab, AHandBuiltCanonicalTable) {
  const json result = data("check", "lab.cfg", {"lab-table.csv"});
  EXPECT_EQ(
      result,
      json::parse(
          R"({"correct": true, "method": "clr", "against": "bison", "faults": [], "witness": null,
                                    "unreachable": [], "duplicates": [[7, 9]], "notes": []})"));
  const json product =
      data("parse", "lab.cfg",
           {"--table", "lab-table.csv", "--tokens", "product.cscn", "--trace", "pairs"});
  EXPECT_EQ(product["steps"], 14);
  EXPECT_EQ(product["trace"][0]["stack"], "<_,0> <1,6>");
  EXPECT_EQ(product["trace"][11]["action"], "reduce t → t * f");
  EXPECT_EQ(
      data("parse", "lab.cfg", {"--table", "lab-table.csv", "--tokens", "bracketed.cscn"})["steps"],
      14);
  EXPECT_EQ(data("parse", "lab.cfg",
                 {"--table", "lab-table.csv", "--tokens", "minus.cscn"})["error"]["found"],
            "-");
  EXPECT_EQ(data("parse", "expr.cfg", {"--table", "bison", "--input", "a*a+a"})["steps"], 14);
}

TEST(Lab, AWrongTableGetsAWitnessAndAClassGetsALineEach) {
  const std::string tables = "../../tests/labs/tables/";
  EXPECT_EQ(data("check", "expr.cfg", {tables + "wrong-precedence.csv"})["witness"],
            json({"a", "+", "a", "*", "a"}));
  EXPECT_EQ(data("check", "expr-ll.cfg",
                 {tables + "ll-rule-numbers.csv", "--against", "bison"})["agrees_with_bison"],
            true);
  EXPECT_EQ(data("check", "expr.cfg",
                 {tables + "wrong-goto.csv", "--method", "slr", "--against",
                  "bison"})["agrees_with_bison"],
            false);
  const CommandResult result =
      lab("check", "expr.cfg",
          {"absent.csv", tables + "plain.csv", tables + "wrong-goto.csv", "--format", "csv"});
  for (const char* part :
       {"absent.csv,unreadable", "plain.csv,correct,SLR(1),0", "wrong-goto.csv,wrong,SLR(1),1"})
    EXPECT_TRUE(has(result.output, part));
  EXPECT_EQ(lab("table", "S -> a", {"--blank", "--format", "csv"}).output,
            "State,a,$,S\n0,,,\n1,,,\n2,,,\n");
}

TEST(Lab, ABrokenTableIsStoppedAndExplained) {
  const ScratchFolder folder;
  const auto errors_with = [&](const std::string& rows) {
    write_file(folder.file("t.csv"), "State,a,$,S\n" + rows);
    return lab("parse", "S -> a S | ε", {"--table", folder.file("t.csv"), "--input", "a"}).errors;
  };
  EXPECT_TRUE(has(errors_with("0,r S->aS,,1\n1,,acc,\n"), "does not fit the stack"));
  EXPECT_TRUE(has(errors_with("0,r S->,,0\n1,,acc,\n"), "would go round for ever"));
}

TEST(Lab, ALimitOnStatesIsAClearRefusal) {
  const CommandResult result = lab("table", "expr.cfg", {"--method", "clr", "--max-states", "20"});
  EXPECT_TRUE(has(result.errors, "more than 20 states; --max-states raises the limit"));
  EXPECT_EQ(result.exit_code, 2);
}

}  // namespace
}  // namespace tacit::test
