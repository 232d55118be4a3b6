// Reading grammars as people write them.
#include <gtest/gtest.h>

#include "labs/cfg/notation/writer.h"
#include "support/text.h"
#include "tests/helpers/project.h"
#include "tests/labs/grammars.h"

namespace tacit::test {
namespace {

using namespace labs;

std::string problem_of(std::string_view text, const std::string& name = "g") {
  try {
    return "read as " + rules_of(grammar_of(text, {}, name));
  } catch (const std::runtime_error& error) {
    const std::vector<std::string_view> lines = split(error.what(), '\n');
    return std::string(*std::find_if(lines.begin(), lines.end(), [](std::string_view line) {
      return line.find(" note: ") == std::string_view::npos;
    }));
  }
}

// Every file holds the same grammar of bracketed lists, in its own terminals.
TEST(Notation, EveryFormIsRead) {
  const auto files = project_files("tests/labs/forms", {".txt", ".cfg", ".bnf", ".jff", ".y"});
  EXPECT_EQ(files.size(), 18U);
  for (const std::string& name : files) {
    SCOPED_TRACE(name);
    const Grammar grammar = grammar_of(project_text("tests/labs/forms/" + name), {}, name);
    ASSERT_EQ(grammar.terminal_count(), 5U);
    EXPECT_EQ(grammar.symbol_count(), 5U + 3 + 1);
    EXPECT_EQ(grammar.rule_count(), 7U);
    // The terminals come in the order ( ) x , so the first sentence is ( x , ( ) ).
    const auto sentence = [&](std::initializer_list<int> terminals) {
      std::string text;
      for (const int terminal : terminals)
        text += grammar.name(static_cast<SymbolId>(terminal)) + ' ';
      return text;
    };
    for (const Method method : {Method::ll1, Method::slr}) {
      const auto table = view_of(grammar, method, {});
      EXPECT_EQ(table->conflict_count(), 0U);
      EXPECT_EQ(parse_text(grammar, *table->parser(), sentence({0, 2, 3, 0, 1, 1})).ending,
                MoveKind::accept);
      EXPECT_EQ(parse_text(grammar, *table->parser(), sentence({0, 2, 3, 1})).ending,
                MoveKind::reject);
    }
  }
}

TEST(Notation, TheWholeFileDecidesWhatASignMeans) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"S → L=R | R; L → *R | id; R → L", "S → L = R; S → R; L → * R; L → id; R → L"},
      {"S → aAd | bAe; A → c", "S → a A d; S → b A e; A → c"},
      {"S->aS|e", "S → a S; S → ε"},
      {"S -> aS / ∈", "S → a S; S → ε"},
      {"E -> E / n\nE -> E - n", "E → E / n; E → E - n"},
      {"E -> E + T | T\nT -> '(' E ')'", "E → E + T; E → T; T → ( E )"},
      {"stmt:\n    id = num\n    print id", "stmt → id = num; stmt → print id"},
      {"E → E + id   (1)\nE → id   (2)", "E → E + id; E → id"},
      {"r1: S -> a S\nb) S -> b\n- S -> c\n② S → d", "S → a S; S → b; S → c; S → d"},
      {"P = { S → aA,\n  A → b }", "S → a A; A → b"},
      {"S -> a|b|c|d|e", "S → a; S → b; S → c; S → d; S → e"},
      {"S -> # E #\nE -> i", "S → # E #; E → i"},
      {"# sums\nE -> E + n   # left\n   | n", "E → E + n; E → n"},
      {"cond -> cond || x | x |= y", "cond → cond || x; cond → x |= y"},
      {"stmt -> id := x ;\nstmt -> { stmt }", "stmt → id := x ;; stmt → { stmt }"},
      {"ref -> ref -> id | id", "ref → ref -> id; ref → id"},
      {"E -> T E'\nE' -> +TE' | ε\nT -> (E) | id",
       "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id"},
      {"Expr->Expr+Term|Term\nTerm->num", "Expr → Expr + Term; Expr → Term; Term → num"},
      {"L -> LPAREN L RPAREN | ID", "L → LPAREN L RPAREN; L → ID"},
      {"value -> true | false | null", "value → true; value → false; value → null"},
      {"E -> E + T | 'id'\nT -> ( E )", "E → E + T; E → id; T → ( E )"},
      {"list ::= 'a'+ (',' | ';')?",
       "list → a list_1 list_2; list_1 → a list_1; list_1 → ε; list_2 → ,; list_2 → ;; list_2 → ε"},
      {"S -> 'S' '$' S | '|'", "S → \"S\" \"$\" S; S → |"},
      {"program\n  : program stmt { $$ = '}'; }\n  | stmt\n  ;",
       "program → program stmt; program → stmt"},
  };
  for (const auto& [text, rules] : cases) EXPECT_EQ(problem_of(text), "read as " + rules) << text;
}

TEST(Notation, OptionsOverrideTheGuesses) {
  EXPECT_EQ(rules_of(grammar_of("S->aS|e", {.epsilon = "none"})), "S → a S; S → e");
  EXPECT_EQ(rules_of(grammar_of("S -> a S | z", {.epsilon = "z"})), "S → a S; S → ε");
  EXPECT_EQ(rules_of(grammar_of("S->aS|b", {.spacing = Spacing::spaced})), "S → aS; S → b");
  EXPECT_EQ(rules_of(grammar_of("S -> a ;", {.terminator = "none"})), "S → a ;");
  EXPECT_EQ(rules_of(grammar_of("s -> [ a ]", {.brackets = Brackets::ebnf})),
            "s → s_1; s_1 → a; s_1 → ε");
  EXPECT_EQ(grammar_of("A -> a\nB -> A", {.start = "B"}).text(start_rule), "B' → B");
}

TEST(Notation, AStartRuleIsTakenAsAddedOnlyWhenItPlainlyIs) {
  EXPECT_EQ(grammar_of("S' -> S\nS -> a").rule_count(), 2U);
  EXPECT_EQ(grammar_of("S -> E\nE -> a").rule_count(), 3U);
  EXPECT_EQ(grammar_of("S -> a S'\nS' -> b").text(start_rule), "S'' → S");
}

TEST(Notation, ACapitalWithNoRulesDerivesNothing) {
  const Grammar grammar = grammar_of("S -> AB | a\nA -> b");
  EXPECT_EQ(sentences_of(grammar, 3), std::set<std::string>{"a"});
}

TEST(Notation, YaccFilesKeepWhatShapesTheTables) {
  const Grammar grammar = grammar_of(R"(%code requires { struct s { char c = '}'; }; }
%define api.value.type {union { int n; }}
%union { int n; }
%token <n> NUM 300 "number" END 0 "end of file"
%left '+' %right UMINUS
%type <std::vector<int>> e
%start top
%%
e[sum]: e[a] '\x2b' { /* } */ } "number" | '-' e %prec UMINUS { f("{"); } | error
top: e END ;;
%% } stray {)",
                                     {}, "g.y");
  EXPECT_EQ(rules_of(grammar), "$@1 → ε; e → e + $@1 NUM; e → - e; e → error; top → e $");
  EXPECT_EQ(grammar.name(grammar.start()), "top");
  EXPECT_EQ(grammar[RuleId{3}].precedence.value().level, 1U);
}

TEST(Notation, WhatCannotBeReadGetsItsLine) {
  EXPECT_EQ(problem_of(""), "g:1:1: error: there are no rules");
  EXPECT_EQ(problem_of("Dear reader\nthis is no grammar"),
            "g:1:1: error: this is not a grammar in any form that is read");
  EXPECT_EQ(problem_of("S -> a A\nA b c"),
            "g:2:1: error: this line has no '->', so it is not a rule");
  EXPECT_EQ(problem_of("S a A\nA -> b"),
            "g:1:1: error: this line has no '->', so it is not a rule");
  EXPECT_EQ(problem_of("-> a"), "g:1:1: error: this rule has no left side");
  EXPECT_EQ(problem_of("a = \"x\" ;\nb = { \",\" a ;"), "g:2:1: error: '{' has no '}'");
  EXPECT_EQ(problem_of("%%\na: b { c;\n"), "g:2:6: error: this is never closed");
  EXPECT_EQ(problem_of("%token a\n%%\na: b;"),
            "g:1:8: error: 'a' is declared as a token, but has rules");
  EXPECT_EQ(problem_of("S -> aB\naB -> ab"), "not context-free");
}

TEST(Notation, WhatIsWrittenReadsBack) {
  for (const char* text : {"E -> E + T | T\nT -> ( E ) | ε", "S -> 'e' | '|' S '\"' | '#'",
                           "S -> 'ab' | 'aS'", "s -> 'a' ';'"}) {
    const Grammar grammar = grammar_of(text);
    const Grammar again = grammar_of(joined(write_grammar(grammar), "\n"));
    ASSERT_EQ(again.rule_count(), grammar.rule_count()) << text;
    EXPECT_EQ(sentences_of(again, 5), sentences_of(grammar, 5)) << text;
  }
}

}  // namespace
}  // namespace tacit::test
