// What must hold of every grammar, tried on seeded random ones.
#include <gtest/gtest.h>

#include "labs/cfg/notation/writer.h"
#include "labs/cfg/transforms.h"
#include "labs/parsing/lr/explanation.h"
#include "labs/parsing/lr/parser.h"
#include "support/text.h"
#include "tests/labs/grammars.h"

namespace tacit::test {
namespace {

using namespace labs;

constexpr std::size_t longest_word = 5;

void for_each_grammar(std::uint32_t count, Shape shape,
                      const std::function<void(const Grammar&)>& check) {
  for (std::uint32_t seed = 1; seed <= count && !::testing::Test::HasFailure(); ++seed) {
    const std::string text = random_grammar(seed, shape);
    SCOPED_TRACE(text);
    check(grammar_of(text));
  }
}

std::string letters_of(const Grammar& grammar, const Symbols& symbols) {
  std::string word;
  for (const SymbolId symbol : symbols) word += grammar.name(symbol);
  return word;
}

// Replays a derivation by itself, so a tree whose rules do not fit together is found out.
std::string derived_word(const Grammar& grammar, const Derivation& derivation) {
  std::string form = grammar.name(grammar.start());
  for (const RuleId rule : derivation) {
    const std::size_t at = form.find_first_of("SABCD");
    if (at == std::string::npos || form.substr(at, 1) != grammar.name(grammar[rule].left))
      return "a broken derivation";
    form.replace(at, 1, letters_of(grammar, grammar[rule].right));
  }
  return form;
}

TEST(Properties, LalrEqualsMergedCanonical) {
  for_each_grammar(1500, Shape::any, [](const Grammar& grammar) {
    const Lr0 lr0(grammar, {});
    const auto merged = [&](const LrAutomaton& automaton) {
      std::set<std::tuple<StateId, ItemId, SymbolId>> kernels;
      std::set<std::tuple<StateId, RuleId, SymbolId>> reductions;
      for (const StateId state : automaton.moves.states()) {
        const StateId core = automaton.cores[state];
        for (const Reduction& each : automaton.reductions[state]) {
          automaton.sets[each.lookaheads].for_each(
              [&](SymbolId terminal) { reductions.emplace(core, each.rule, terminal); });
        }
        for (std::size_t i = 0; i < lr0.kernels[core].size(); ++i) {
          automaton.sets[automaton.kernel_lookaheads[state][i]].for_each(
              [&](SymbolId terminal) { kernels.emplace(core, lr0.kernels[core][i], terminal); });
        }
      }
      return std::pair{kernels, reductions};
    };
    EXPECT_TRUE(merged(build_automaton(lr0, LrMethod::lalr, {}, Detail::all_items)) ==
                merged(build_canonical(lr0, {})));
  });
}

void expect_right_verdicts(const Grammar& grammar, Method method, int& conflict_free) {
  const auto table = view_of(grammar, method, {});
  const std::set<std::string> language = sentences_of(grammar, longest_word);
  const std::unique_ptr<Parser> parser = table->parser();
  conflict_free += table->conflict_count() == 0 ? 1 : 0;
  for (const std::string& word :
       all_words("abc", table->conflict_count() == 0 ? longest_word : 3)) {
    // With conflicts it may miss sentences, but it must still end, and never be wrong to accept.
    const Parse parse = parse_text(grammar, *parser, word);
    if (parse.ending == MoveKind::accept) {
      EXPECT_EQ(derived_word(grammar, parser->derivation(parse.moves)), word);
    } else {
      EXPECT_FALSE(table->conflict_count() == 0 && language.contains(word)) << word;
    }
  }
}

TEST(Properties, EveryParserAgreesWithBruteForce) {
  for (const Method method : {Method::ll1, Method::precedence, Method::lr0, Method::slr,
                              Method::lalr, Method::canonical}) {
    int conflict_free = 0;
    for_each_grammar(
        300, method == Method::precedence ? Shape::operator_grammar : Shape::any,
        [&](const Grammar& grammar) { expect_right_verdicts(grammar, method, conflict_free); });
    EXPECT_GT(conflict_free, 30) << index_of(method);
  }
}

TEST(Properties, TwoTreesAreTwoTreesOfOneSentence) {
  int found = 0;
  for_each_grammar(150, Shape::any, [&](const Grammar& grammar) {
    const Lr0 lr0(grammar, {});
    const StateBudget budget;
    const LrTable table(grammar, build_automaton(lr0, LrMethod::lalr, budget));
    if (table.conflicts().empty()) return;
    const std::optional<Ambiguity> trees =
        Explainer(lr0, table, budget).explain(table.conflicts().back()).ambiguity;
    if (!trees) return;
    ++found;
    EXPECT_NE(trees->front(), trees->back());
    for (const Derivation& tree : *trees)
      EXPECT_EQ(derived_word(grammar, tree),
                letters_of(grammar, sentence_of(grammar, trees->front())));
  });
  EXPECT_GT(found, 40);
}

bool has_common_prefix(const Grammar& grammar) {
  std::set<std::pair<SymbolId, SymbolId>> starts;
  for (const RuleId rule : grammar.rules()) {
    if (!grammar[rule].right.empty() &&
        !starts.emplace(grammar[rule].left, grammar[rule].right.front()).second)
      return true;
  }
  return false;
}

TEST(Properties, TransformationsDoTheirJobAndKeepTheLanguage) {
  for_each_grammar(400, Shape::any, [](const Grammar& grammar) {
    const std::set<std::string> language = sentences_of(grammar, 4);
    const auto reread = [&](const Grammar& changed) {
      Grammar again = grammar_of(joined(write_grammar(changed), "\n"));
      EXPECT_EQ(sentences_of(again, 4), language) << rules_of(again);
      return again;
    };
    EXPECT_TRUE(left_recursive_symbols(reread(without_left_recursion(grammar))).empty());
    EXPECT_FALSE(has_common_prefix(reread(left_factored(grammar))));
    const Grammar useful = reread(without_useless_symbols(grammar));
    for (const RuleId rule : useful.rules()) EXPECT_TRUE(useful.is_useful(rule));
  });
}

}  // namespace
}  // namespace tacit::test
