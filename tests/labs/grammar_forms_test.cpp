// A random grammar, written in each notation that is read, comes back the same.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "support/text.h"
#include "tests/labs/grammars.h"

namespace tacit::test {
namespace {

using Words = std::vector<std::string>;

// Nonterminals are capital letters, and terminals small ones. Each nonterminal leads to the next.
struct Plain {
  std::vector<std::pair<char, Words>> rules;  // each with its alternatives, packed

  explicit Plain(std::uint32_t seed) {
    std::mt19937 random(seed);
    const std::string heads = std::string("SABC").substr(0, 2 + random() % 3);
    const std::string symbols = heads + "abc";
    for (std::size_t i = 0; i < heads.size(); ++i) {
      std::set<std::string> alternatives{i + 1 < heads.size() ? std::string{'a', heads[i + 1]}
                                                              : "bc"};
      for (std::uint32_t more = random() % 3; more > 0; --more) {
        std::string right;
        for (std::uint32_t length = random() % 4; length > 0; --length)
          right += symbols[random() % symbols.size()];
        alternatives.insert(right);
      }
      rules.push_back({heads[i], {alternatives.rbegin(), alternatives.rend()}});
    }
  }

  Words heads() const {
    Words all;
    for (const auto& rule : rules) all.emplace_back(1, rule.first);
    return all;
  }
};

// Each pattern takes the letter, or the text so far.
struct Style {
  std::string file = "g.txt";
  std::string above;  // takes the nonterminals, parted by spaces
  std::string rule = "{0} -> {1}\n";
  std::optional<std::string> bar = " | ";  // none for a rule for each alternative
  std::string gap = " ";
  std::string empty = "ε";
  std::string nonterminal = "{}";
  std::string terminal = "{}";
  std::string below;
};

std::string written(const Plain& plain, const Style& style) {
  const auto symbol = [&](char letter) {
    return fmt::format(fmt::runtime(letter < 'a' ? style.nonterminal : style.terminal), letter);
  };
  std::string text = fmt::format(fmt::runtime(style.above), joined(plain.heads(), " "));
  int number = 0;
  for (const auto& [head, alternatives] : plain.rules) {
    Words rights;
    for (const std::string& packed : alternatives) {
      Words symbols;
      for (const char letter : packed) symbols.push_back(symbol(letter));
      rights.push_back(packed.empty() ? style.empty : joined(symbols, style.gap));
    }
    for (const std::string& right : style.bar ? Words{joined(rights, *style.bar)} : rights)
      text += fmt::format(fmt::runtime(style.rule), symbol(head), right, ++number);
  }
  return text +
         fmt::format(fmt::runtime(style.below), joined(plain.heads(), "\n"), plain.rules.size());
}

const std::vector<Style> styles{
    {.gap = ""},
    {.rule = "{2}. {0} → {1}\n", .bar = {}, .empty = "λ"},
    {.rule = "- 0{2}: {0} -> {1}\n"},
    {.rule = "# {0} = {1}\n", .bar = "\n   | ", .empty = "\\L", .terminal = "'{}'"},
    {.above = "{}\na b c\nS\n", .rule = "{0} ::= {1}\n", .nonterminal = "<{}>"},
    {.above = "Start: S\nNonterminals: {}\nTerminals: a, b, c\nRules:\n"},
    {.above = "Axioma = S\nNoTerminales = {{ {} }}\nProducciones = {{\n",
     .bar = {},
     .empty = "lambda",
     .below = "}}\n"},
    {.gap = "", .below = "{1}\n{0}\n3\na\nb\nc\nS\n"},
    {.rule = "{0} {1}\n", .bar = {}},
    {.above = "{}\na b c\n", .rule = "{0} {1}\n", .bar = {}},
    {.rule = "{0}\t{1}\n", .bar = {}, .gap = "\t", .empty = "~"},
    {.file = "g.csv", .rule = "{2},{0},{1}\n", .bar = {}},
    {.file = "g.csv", .above = "lhs;rhs\n", .rule = "{0};{1}\n"},
    {.above = "Variaveis\n{{ {} }}\nInicial\n{{ S }}\nRegras\n",
     .rule = "{{ {0} > {1} }}\n",
     .bar = {},
     .gap = " , "},
    {.file = "g.ebnf",
     .rule = "{0} = {1} ;\n",
     .bar = "\n| ",
     .gap = ", ",
     .empty = "",
     .terminal = "\"{}\""},
    {.file = "g.ebnf", .rule = "[{2}] {0} ::= {1}\n", .empty = "''", .terminal = "'{}'"},
    {.file = "g.y",
     .above = "%%\n",
     .rule = "{0} : {1} ;\n",
     .empty = "%empty",
     .terminal = "'{}'"},
    {.file = "g.jison",
     .above = "%lex\n%%\n\"'\" return 'a';\n/lex\n%%\n",
     .rule = "{0} : {1} {{ $$ = `}}`; }} ;\n",
     .empty = "",
     .terminal = "'{}'"},
    {.file = "g.g4",
     .above = "grammar G;\nWS : [ ]+ -> skip ;\n",
     .rule = "{0}\n : {1} # last\n ;\n",
     .bar = " # one\n | ",
     .empty = "",
     .nonterminal = "_{}",
     .terminal = "x='{}'"},
    {.file = "g.py",
     .above = "grammar = {{\n",
     .rule = " '{0}': ['{1}'],\n",
     .bar = "', '",
     .gap = "",
     .empty = "",
     .below = "}}\n"},
    {.file = "g.json",
     .above = "{{\"start\": \"S\", \"rules\": {{",
     .rule = "{0}: [[{1}]],",
     .bar = "], [",
     .gap = ",",
     .empty = "",
     .nonterminal = "\"{}\"",
     .terminal = "\"{}\"",
     .below = "}}}}"},
    {.file = "g.json",
     .above = "{{\"T\": [\"a\"], \"S0\": \"S\", \"P\": [",
     .rule = "\"{0} -> {1}\",",
     .below = "]}}"},
    {.file = "g.json",
     .above = "[",
     .rule = "{{\"left\": \"{0}\", \"right\": \"{1}\"}},",
     .bar = {},
     .below = "]"},
    {.rule = "{0}\xA1\xFA{1}\n", .empty = "\xA6\xC5"},  // in GBK
    {.file = "g.jff",
     .above = "<structure><type>grammar</type>",
     .rule = "<production><left>{0}</left><right>{1}</right></production>",
     .bar = {},
     .gap = "",
     .empty = "",
     .below = "</structure>"},
    {.file = "g.jflap",
     .above = "<structure type='grammar'><structure type='production_set'>",
     .rule = "<production><rhs>{1}</rhs><lhs>{0}</lhs></production>",
     .bar = {},
     .gap = "",
     .empty = "",
     .below = "</structure></structure>"},
};

TEST(GrammarForms, ARandomGrammarComesBackFromEach) {
  for (std::uint32_t seed = 1; seed <= 60; ++seed) {
    const Plain plain(seed);
    std::string expected = written(plain, {.rule = "{0} → {1}; ", .bar = {}});
    expected.resize(expected.size() - 2);
    for (const Style& style : styles) {
      const std::string text = written(plain, style);
      SCOPED_TRACE(text);
      const labs::Grammar grammar = grammar_of(text, {}, style.file);
      std::string rules = rules_of(grammar);
      std::erase_if(rules, [](char c) { return c == '<' || c == '>' || c == '_'; });
      ASSERT_EQ(rules, expected);
      ASSERT_EQ(grammar.start(), grammar[labs::RuleId{1}].left);
    }
  }
}

void expect_rules(const std::vector<std::pair<std::string, std::string>>& cases,
                  const std::string& file = "g") {
  for (const auto& [text, rules] : cases)
    EXPECT_EQ(rules_of(grammar_of(text, {}, file)), rules) << text;
}

TEST(GrammarForms, SetsOfCharactersBecomeAlternatives) {
  expect_rules(
      {{"d ::= [a-c_]", "d → a; d → b; d → c; d → _"},
       {"d ::= [#x41-#x43] | #x44", "d → A; d → B; d → C; d → D"},
       {"n -> [0-1]+ ( n )", "n → n_1 n_2 ( n ); n_1 → 0; n_1 → 1; n_2 → n_1 n_2; n_2 → ε"},
       {"d = 'a'..'c' ;", "d → a; d → b; d → c"},
       {"<d> ::= 0 | 1 | ... | 3", "<d> → 0; <d> → 1; <d> → 2; <d> → 3"},
       {R"(s = {d - "1"}, "+" ; d = "0" | "1" ;)", "s → s_1 +; s_1 → 0 s_1; s_1 → ε; d → 0; d → 1"},
       {R"(two d = 2 * d, "!" ; d = ? a digit ? ;)", "two d → d d !; d → a digit"},
       {"args -> id | id , ...", "args → id; args → id , ..."},
       {"E -> [E-T] | T\nT -> a", "E → [ E - T ]; E → T; T → a"}});
}

TEST(GrammarForms, AntlrIsReadByItsSpecification) {
  expect_rules({{"ADD : '+' ; e returns [int v] @init {} : l=N ('+' r+=N)?? EOF ;",
                 "e → N e_1; e_1 → ADD N; e_1 → ε"},
                {"options { a = b; } s : <assoc=right> ~A {ok()}? | . ; A : [;'] ; B : 'b' ; "
                 "fragment C : 'c' ;",
                 "s → B; s → A; s → B"}},
               "g.g4");
}

TEST(GrammarForms, ASpacedGrammarKeepsItsSymbols) {
  expect_rules({{"stmt -> id <read | id = 1.5", "stmt → id <read; stmt → id = 1.5"},
                {"stmt -> if cond then stmt | id=num | id = num",
                 "stmt → if cond then stmt; stmt → id = num; stmt → id = num"},
                {"e -> e + t | (e)", "e → e + t; e → ( e )"}});
}

TEST(GrammarForms, WhatFollowsARuleIsNoPartOfIt) {
  const std::string rules = "S → a A; A → b S; A → c";
  expect_rules({{"S → aA,\nA → bS | c.", rules},
                {"S -> a A ...... (1)\nA -> b S ...... (2)\nA -> c ...... (3)", rules},
                {"S -> a A    r1\nA -> b S    r2\nA -> c      r3", rules},
                {"S -> a A    -- first\nA -> b S | c    % the rest", rules},
                {"G = ({S,A}, {a,b,c}, P, S)\nP = {S -> aA, A -> bS, A -> c}", rules},
                {"S -> a    ; S\nS -> b", "S → a ; S; S → b"}});
}

TEST(GrammarForms, ADoubtfulReadingGetsANote) {
  for (const auto& [text, note] :
       {std::pair{"S -> 0 S 1 | 01", "--symbols packed"},
        {"<e> ::= <e> + <Term>\n<term> ::= a", "did you mean '<term>'"},
        {"digit -> 0-9\nnum -> digit num", "[0-9] is a range"},
        {"S -> a S b or c", "between bars"},
        {"<³ÌÐò> ::= a", "save it as UTF-8"},
        {"stmt -> if c then stmt\n        other", "start another with |"}}) {
    const SourceFile file("g", text);
    Diagnostics diagnostics;
    ASSERT_TRUE(labs::read_grammar(file, {}, diagnostics)) << text;
    EXPECT_NE(diagnostics.render(Colour::off).find(note), std::string::npos) << text;
  }
}

TEST(GrammarForms, WhatNoFormExplainsIsRefusedWithTheNearest) {
  for (const std::string& text : {std::string("The quick fox\njumps over\nthe lazy dog\n"),
                                  std::string("int main() {\n  return 0;\n}\n"),
                                  std::string("q0 a q1\nq1 b\n7 8 9\n1 2 3\n4 5 6\n")}) {
    const SourceFile file("g", text);
    Diagnostics diagnostics;
    EXPECT_FALSE(labs::read_grammar(file, {}, diagnostics)) << text;
    ASSERT_EQ(diagnostics.all().size(), 1U) << text;
    EXPECT_TRUE(diagnostics.all().front().hint.starts_with("the nearest form that is read is"))
        << text;
  }
}

}  // namespace
}  // namespace tacit::test
