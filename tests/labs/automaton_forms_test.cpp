// A random automaton, written in each notation that is read, comes back the same.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "labs/automata/read/reader.h"
#include "support/text.h"

namespace tacit::test {
namespace {

using namespace labs::automata;
using Words = std::vector<std::string>;

// A complete DFA over a and b. It starts in 0, and a leads from each state to the next.
struct PlainAutomaton {
  std::vector<std::array<std::size_t, 2>> next;
  std::set<std::size_t> finals;

  explicit PlainAutomaton(std::uint32_t seed) {
    std::mt19937 random(seed);
    const std::size_t count = 2 + random() % 5;
    for (std::size_t state = 0; state < count; ++state)
      next.push_back({state + 1 < count ? state + 1 : random() % count, random() % count});
    for (std::uint32_t more = 1 + random() % 3; more > 0; --more) finals.insert(random() % count);
  }
};

// The whole takes the states, the finals, the moves, and the counts of states, finals and moves. A
// move takes its three parts, and a row a state, its two targets, and whether it is final.
struct AutomatonStyle {
  std::string whole;
  std::string move;
  std::string state = "{}";
  std::string gap = " ";
  std::string row;
};

std::string written(const PlainAutomaton& plain, const AutomatonStyle& style) {
  Words states;
  Words finals;
  std::string moves;
  for (std::size_t state = 0; state < plain.next.size(); ++state) {
    const auto [on_a, on_b] = plain.next[state];
    states.push_back(fmt::format(fmt::runtime(style.state), state));
    if (plain.finals.contains(state)) finals.push_back(states.back());
    moves += fmt::format(fmt::runtime(style.move), state, 'a', on_a) +
             fmt::format(fmt::runtime(style.move), state, 'b', on_b) +
             fmt::format(fmt::runtime(style.row), state, on_a, on_b, plain.finals.contains(state));
  }
  return fmt::format(fmt::runtime(style.whole), joined(states, style.gap),
                     joined(finals, style.gap), moves, states.size(), finals.size(),
                     2 * states.size());
}

const std::vector<AutomatonStyle> automaton_styles{
    {"start: 0\nfinal: {1}\n{2}", "δ({0}, {1}) = {2}\n"},
    {"States\n{0}\nInput symbols\na,b\nTransition function\n{2}Initial state\nq0\nFinal "
     "states\n{1}\n",
     "q{0},{1},q{2}\n", "q{}", ","},
    {"% Q\n{0}\n% Sigma\na\nb\n% F\n{1}\n% Q0\n0\n% Delta\n{2}", "{0} {1} {2}\n", "{}", "\n"},
    {"alfabeto = a, b\nestadoInicial = s0\nestadosFinais = {1}\n{2}", "", "s{}", ", ",
     "s{0}: a:s{1}, b:s{2}\n"},
    {"S: q0\nK: [{0}]\nT:\n{2}F: [{1}]\n", "  - q{0}, {1}, q{2}\n", "q{}", ", "},
    {"initial_state: 0\naccepting_states: [{1}]\ntransitions:\n{2}", "", "{}", ", ",
     "  {0}:\n    a: {1}  # on a\n    b: {2}\n"},
    {"M = ({{{0}}}, {{a, b}}, δ, q0, {{{1}}})\n{2}", "q{0}, {1}, q{2}\n", "q{}", ", "},
    {"start = 0\ndfa = {{\n{2}}}\n", "", "{}", "",
     " {0}: {{'a': {1}, 'b': {2}, 'accept': {3}}},\n"},
    {"{3}\na b\n0\n{1}\n{2}", "{0} {1} {2}\n"},
    {"{0}\na,b\nq0\n{1}\n{2}", "q{0},{1},q{2}\n", "q{}", ","},
    {"{{a,b}}\n{{{0}}}\nq0\n{{{1}}}\n{2}", "(q{0},{1})->q{2}\n", "q{}", ","},
    {"{3} {5}\n{2}0\n{4}\n{1}\n", "{0} {2} {1}\n"},
    {"{3}\n{0}\n2\nab\n0\n{5}\n{2}{4}\n{1}\n", "{0}{1}{2}\n"},
    {"start: 0\nState,Is accepting,a,b\n{2}", "", "{}", "", "{0},{3},{1},{2}\n"},
    {"DFA(\n states={{{0}}},\n transitions={{\n{2} }},\n initial_state=0,\n "
     "final_states={{{1}}}\n)",
     "", "{}", ", ", "  {0}: {{'a': {1}, 'b': {2}}},\n"},
    {"import sys\ndelta = {{\n{2}}}\nstart = 'q0'\nF = set([{1}])\nprint(start)\n",
     " ('q{0}', '{1}'): 'q{2}',\n", "'q{}'", ", "},
    {"{{\"start\": \"0\", \"accept\": [{1}], \"transitions\": [{2}]}}", "[{0}, \"{1}\", {2}],",
     "{}", ","},
    {"digraph {{\n s [shape=point]; node [shape=doublecircle]; {1};\n node [shape=circle]; s -> "
     "0;\n{2}}}",
     " {0} -> {2} [label=\"{1}\"];\n"},
    {"<structure type='fsa'><structure type='state_set'>{0}</structure><structure "
     "type='final_states'>{1}</structure>"
     "<structure type='transition_set'>{2}</structure><structure "
     "type='start_state'><state><id>0</id></state></structure></structure>",
     "<fsa_trans><input>{1}</input><from><id>{0}</id></from><to><id>{2}</id></to></fsa_trans>",
     "<state><name>q{0}</name><id>{0}</id></state>"},
};

// By the numbers in the names of its states.
Words facts_of(const Automaton& automaton) {
  const auto number = [&](State state) { return automaton.names[state].back(); };
  Words facts{fmt::format("start {}", number(automaton.start))};
  for (const State state : automaton.names.ids()) {
    if (automaton.is_final[state]) facts.push_back(fmt::format("final {}", number(state)));
    for (const auto& [letter, target] : automaton.moves[state])
      facts.push_back(
          fmt::format("{} {} {}", number(state), automaton.alphabet[letter], number(target)));
  }
  std::sort(facts.begin(), facts.end());
  return facts;
}

TEST(AutomatonForms, ARandomAutomatonComesBackFromEach) {
  for (std::uint32_t seed = 1; seed <= 80; ++seed) {
    const PlainAutomaton plain(seed);
    const std::string facts =
        written(plain, {"start 0\n{1}\n{2}", "{0} {1} {2}\n", "final {}", "\n"});
    const std::vector<std::string_view> lines = split(facts, '\n');
    Words expected(lines.begin(), lines.end());
    std::sort(expected.begin(), expected.end());
    for (const AutomatonStyle& style : automaton_styles) {
      const SourceFile file("automaton", written(plain, style));
      Diagnostics diagnostics;
      const std::optional<Automaton> automaton = read_automaton(file, {}, diagnostics);
      ASSERT_TRUE(automaton) << file.text() << diagnostics.render(Colour::off);
      ASSERT_EQ(facts_of(*automaton), expected) << file.text();
    }
  }
}

TEST(AutomatonForms, AFileThatIsCutShortIsReadOrRefusedWithAPlace) {
  for (const AutomatonStyle& style : automaton_styles) {
    const std::string whole = written(PlainAutomaton(1), style);
    for (std::size_t length = 0; length < whole.size(); ++length) {
      const SourceFile file("automaton", whole.substr(0, length));
      Diagnostics diagnostics;
      if (read_automaton(file, {}, diagnostics)) continue;
      ASSERT_NE(diagnostics.render(Colour::off).find("automaton:"), std::string::npos)
          << file.text();
    }
  }
}

TEST(AutomatonForms, SeveralSymbolsOrStatesInOnePlaceAreEachRead) {
  const Words expected{"0 a 1", "0 b 1", "1 a 1", "final 0", "final 1", "start 0"};
  for (
      const char* text :
      {"start q0\nFinal states: q0 and q1\nq0 -> q1 on a or b\nq1 -> q1 on a",
       "State  x=a  x=b\n->*q0  q1  q1\n*q1  q1  -",
       "From To Symbol\n0 1 a\n0 1 b\n1 1 a\nStart: 0\nAccept: 0 1",
       "State  a,b  a  ε-closure\n->*q0  q1  -  {q0}\n*q1  -  q1  {q1}",
       "| State | x=a | i=b |\n|---|---|---|\n| →\\***q0** | q1 | q1 |\n| \\*q1 | q1 | - |",
       "   q0  q1\na  q1  q1\nb  q1  -\nstart: q0\nfinal: q0 q1\nnon-final:",
       R"({"start": "q0", "accepting": {"q0": true, "q1": true, "q2": false}, "transitions": {"q0": {"a,b": "q1"}, "q1": {"a": "q1"}}})",
       R"(digraph { s [shape=point]; node [shape=doublecircle]; s -> q0; q0 -> q1 [label="a\nb"]; edge [label=a]; q1 -> q1 })"}) {
    const SourceFile file("automaton", text);
    Diagnostics diagnostics;
    const std::optional<Automaton> automaton = read_automaton(file, {}, diagnostics);
    ASSERT_TRUE(automaton) << text << diagnostics.render(Colour::off);
    EXPECT_EQ(facts_of(*automaton), expected) << text;
  }
}

TEST(AutomatonForms, MovesInNumbersAreNotTakenForCounts) {
  const SourceFile file("automaton", "From To Symbol\n0 1 1\n1 2 0\n2 0 1\nStart: 0\nAccept: 2");
  Diagnostics diagnostics;
  EXPECT_EQ(facts_of(read_automaton(file, {}, diagnostics).value()),
            (Words{"0 1 1", "1 0 2", "2 1 0", "final 2", "start 0"}));
}

TEST(AutomatonForms, ASignInQuotesIsPartOfItsSymbol) {
  const SourceFile file("automaton", "start: q0\nfinal: q1\nq0 \"x=1\" q1\nq1 \"->\" q1");
  Diagnostics diagnostics;
  EXPECT_EQ(facts_of(read_automaton(file, {}, diagnostics).value()),
            (Words{"0 x=1 1", "1 -> 1", "final 1", "start 0"}));
}

TEST(AutomatonForms, ADoubtfulNameGetsANote) {
  for (const auto& [moves, note] : {std::pair{"p 0-9 q", "[0-9] is several"},
                                    {"p a q\nq b p  back again", "'back' is taken as a state"},
                                    {"p letter q\nq letter q", ""}}) {
    const SourceFile file("automaton", std::string("start: p\nfinal: q\n") + moves);
    Diagnostics diagnostics;
    ASSERT_TRUE(read_automaton(file, {}, diagnostics)) << moves;
    const std::string said = diagnostics.render(Colour::off);
    EXPECT_TRUE(*note == 0 ? said.empty() : said.find(note) != std::string::npos) << said;
  }
}

TEST(AutomatonForms, OtherMachinesAreRefusedByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"State 0 1\n->A A/0 B/1\nB A/1 B/0", "Mealy"},
      {"start: A\nA 0/1 B\nB 1/0 A", "Mealy"},
      {"State,0,1,Output\n->A,A,B,0\nB,A,B,1", "Moore"},
      {"start: p\nfinal: q\np a Z p AZ\np b A q X\nq b A q X", "pushdown"},
      {"3\na\nc\na b c\na a b\nb b c\nc c c", "no header"}};
  for (const auto& [text, name] : cases) {
    const SourceFile file("automaton", text);
    Diagnostics diagnostics;
    EXPECT_FALSE(read_automaton(file, {}, diagnostics)) << text;
    EXPECT_NE(diagnostics.render(Colour::off).find(name), std::string::npos) << text;
  }
}

}  // namespace
}  // namespace tacit::test
