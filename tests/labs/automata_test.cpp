// Automata in every form, against each other and against std::regex.
#include <gtest/gtest.h>

#include <random>
#include <regex>

#include "labs/automata/equivalence.h"
#include "labs/automata/read/jflap.h"
#include "labs/automata/read/reader.h"
#include "labs/automata/regular.h"
#include "labs/views/automata/automaton_view.h"
#include "report/render.h"
#include "support/failure.h"
#include "support/text.h"
#include "tests/helpers/project.h"

namespace tacit::test {
namespace {

using namespace labs::automata;

Automaton read(const std::string& text, const std::string& name = "file") {
  const SourceFile file(name, text);
  Diagnostics diagnostics;
  std::optional<Automaton> automaton = read_automaton(file, {}, diagnostics);
  if (!automaton) throw Failure(diagnostics.render(Colour::off));
  return *automaton;
}

Automaton expression(const std::string& text) { return read(text, "file.re"); }

std::string difference(const Automaton& one, const Automaton& other) {
  const std::optional<Difference> found = find_difference(one, other);
  return found ? word_text(found->word) : "none";
}

std::string problem(const std::string& text, const std::string& name = "file") {
  try {
    return summary_of(read(text, name));
  } catch (const Failure& failure) {
    return std::string(split(failure.what(), '\n').front());
  }
}

Study minimised(const Automaton& automaton) {
  Study study{automaton, determinize(automaton)};
  study.minimal = minimize(study.subsets->dfa);
  return study;
}

std::vector<std::string> written_forms(const Automaton& automaton) {
  const report::Document table{report::Heading{"Transition table"}, transition_table(automaton)};
  return {report::as_text(table), report::as_csv(table), report::as_markdown(table),
          report::as_json(automaton_data(automaton)), write_jflap(automaton)};
}

TEST(Automata, EveryFormIsWordsThatEndInAb) {
  std::vector<std::string> texts{
      "Q = {p, q, r}\nΣ = {a, b}\nq0 = p\nF = {r}\np -a-> q\np --a,b--> p\nq -b-> r",
      ("#states\np\nq\nr\n#initial\np\n#accepting\nr\n#alphabet\na\nb\n"
       "#transitions\np:a>p,q\np:b>p\nq:b>r"),
      "initial state: p\nfinal states: r\np -> p : a, b\np -> q on a\nq -> r b",
      "start: 0\nfinal: 2\nfrom,to,symbol\n0,0,a\n0,0,b\n0,1,a\n1,2,b",
      "start: 0\nfinal: 2\n0 0 a\n0 0 b\n0 1 a\n1 2 b",
      "start: s\nfinal: r\n(s, e, p)\n(p, a, p)\n(p, b, p)\n(p, a, q)\n(q, b, r)",
      "My NFA\n\n| δ | a | b |\n|---|---|---|\n| -> p | p, q | p |\n| q | | r |\n| r* | - | - |",
      "\ta\tb\n->p\tp q\tp\nq\t\tr\n*r\t\t",
      "start p\nfinal r\nstates a b\np p,q p\nq - r\nr - -",
      "       a      b\n->p    p, q   p\n  q           r\n *r",
      R"({"initial_state": "p", "final_states": ["r"], "transitions": {"p": {"a": ["p", "q"], "b": "p"}, "q": {"b": "r"}}})",
      "start: p // first\nfinal: r\nδ(p,a)={p,q}, δ(p,b)=p; δ(q,b) = r.",
      "start: p\nfinal: r\np a|b p # loop\np [a-a] q\nq b r",
      "q0 -> aq0 | bq0 | aq1\nq1 -> b",
      "A title,,\n,,\nstate,x=a,x=b,accepting\n->p,\"q,p\",p,no\nq,-1,r,no\nr,,,yes",
      "r = (a U b)*a(∈b)",
      "S -> aS | bS | ab",
      "S -> Ab\nA -> Ba\nB -> Ba | Bb | ε",
      "// mine\n(a|b)*ab\n"};
  for (const std::string& name :
       project_files("tests/labs/automata", {".txt", ".jff", ".csv", ".fa"}))
    texts.push_back(project_text("tests/labs/automata/" + name));
  EXPECT_EQ(texts.size(), 25U);
  for (const std::string& text : texts) {
    SCOPED_TRACE(text);
    EXPECT_EQ(difference(read(text), expression("(a|b)*ab")), "none");
    EXPECT_EQ(minimised(read(text)).minimal->dfa.size(), 3U);
  }
}

TEST(Automata, MistakesGetTheirPlaces) {
  EXPECT_EQ(problem("  a\np q\n*q q"), "file:1:1: error: the automaton has no start state");
  EXPECT_EQ(problem("0 a 1\n1 b 2"), "file:1:1: error: the automaton has no start state");
  EXPECT_EQ(problem(""), "file:1:1: error: there is no automaton here: the file is empty");
  EXPECT_EQ(problem("state,a\n->p,p\n*p,p"), "file:3:2: error: 'p' has a row already");
  EXPECT_EQ(problem("start: x\nfinal: q\np a q"),
            "file:1:8: error: the start state 'x' is not a state of the automaton");
  EXPECT_EQ(problem("S -> a S b | c"),
            "file:1:1: error: S → a S b is neither right-linear nor left-linear");
  EXPECT_EQ(problem("a|*", "a.re"), "a.re:1:3: error: there is nothing here to repeat");
  EXPECT_EQ(problem("(a", "a.re"), "a.re:1:3: error: a '(' is never closed");
  EXPECT_EQ(problem("a" + std::string(100'000, '*'), "a.re"),
            "a.re:1:1: error: this nests more than 2000 deep");
  EXPECT_EQ(problem(std::string(100'000, '(') + 'a' + std::string(100'000, ')'), "a.re"),
            "A DFA with 2 states");
  EXPECT_THROW(determinize(expression("(a|b)*a(a|b)^40"), 1000), Failure);
}

TEST(Automata, TheDragonBooksExample) {
  const Study study = minimised(expression("(a|b)*abb"));
  EXPECT_EQ(study.given.names.size(), 11U);
  EXPECT_EQ(study.given.set_text(study.subsets->sets.members(State{1})), "{1,2,3,4,6,7,8}");
  EXPECT_EQ(study.subsets->dfa.size(), 5U);
  EXPECT_EQ(study.minimal->dfa.size(), 4U);
}

TEST(Automata, OddNamesReadBack) {
  const std::vector<std::string> names{"a b", "*",   "->",    "ε",  "e",     "-", ",",  "\"",
                                       "{",   "}",   "|",     "\\", "#",     "=", "id", "\t",
                                       " ",   "<x>", "{p,q}", "'",  "start", ";"};
  Assembly assembly;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const State from = assembly.state(names[i]);
    for (const std::size_t step : {1, 2})
      assembly.add_move(from, assembly.letter(names[i]),
                        assembly.state(names[(i + step) % names.size()]));
  }
  assembly.make_final(State{1});
  const Automaton automaton = assembly.finish({State{0}});
  for (const std::string& text : written_forms(automaton)) {
    const Automaton again = read(text);
    EXPECT_EQ(difference(automaton, again), "none") << text;
    EXPECT_TRUE(std::equal(again.names.begin(), again.names.end(), automaton.names.begin(),
                           automaton.names.end()))
        << text;
  }
  EXPECT_EQ(difference(automaton, expression(to_regex(automaton))), "none");
}

std::string random_regex(std::mt19937& random, int depth) {
  const auto part = [&] { return random_regex(random, depth - 1); };
  switch (depth == 0 ? 0 : random() % 7) {
    case 0: return std::array{"a", "b", "c", "a", "b", "[ab]", "()"}[random() % 7];
    case 1:
    case 2: return '(' + part() + '|' + part() + ')';
    case 3: return '(' + part() + ')' + std::array{"*", "+", "?", "{2}", "{1,2}"}[random() % 5];
    default: return part() + part();
  }
}

std::vector<std::string> short_words() {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; words[i].size() < 4; ++i) {
    for (const char letter : {'a', 'b', 'c'}) words.push_back(words[i] + letter);
  }
  return words;
}

TEST(Automata, EveryConversionKeepsTheLanguage) {
  for (std::uint32_t seed = 1; seed <= 150 && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    const std::string text = random_regex(random, 4);
    SCOPED_TRACE(text);
    const Automaton nfa = expression(text);
    const Automaton minimal = minimised(nfa).result();
    std::vector<Automaton> all{nfa, Study{nfa, determinize(nfa)}.result(), minimal,
                               completed(minimal)};
    for (const Automaton& each : {nfa, minimal}) {
      all.push_back(expression(to_regex(each)));
      all.push_back(read(joined(grammar_listing(each).lines, "\n")));
      for (const std::string& form : written_forms(each)) all.push_back(read(form));
    }
    for (const Automaton& each : all) EXPECT_EQ(difference(nfa, each), "none");
    // A language has just one minimal DFA.
    EXPECT_EQ(minimised(all[4]).minimal->dfa.size(), minimal.names.size());

    const Automaton other = expression(random_regex(random, 3));
    const std::regex witness(text);
    std::optional<std::size_t> shortest;
    for (const std::string& word : short_words()) {
      const bool is_in = std::regex_match(word, witness);
      for (const Automaton& each : std::span(all).first(6))
        EXPECT_EQ(run(each, word).verdict == Verdict::accepted, is_in) << word;
      if (!shortest && (run(other, word).verdict == Verdict::accepted) != is_in)
        shortest = word.size();
    }
    if (shortest) {
      EXPECT_EQ(find_difference(nfa, other).value().word.size(), shortest);
    }
  }
}

TEST(Automata, TheEmptyLanguageHasEveryForm) {
  const Automaton nothing = minimised(expression("a∅")).result();
  EXPECT_EQ(nothing.names.size(), 1U);
  EXPECT_EQ(to_regex(nothing), "∅");
  EXPECT_EQ(difference(nothing, read(joined(grammar_listing(nothing).lines, "\n"))), "none");
  for (const std::string& form : written_forms(nothing))
    EXPECT_EQ(difference(read(form), expression("ε")), "ε");
}

}  // namespace
}  // namespace tacit::test
