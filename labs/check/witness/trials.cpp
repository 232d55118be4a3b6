// Two parsers, run on the same inputs.
#include <deque>
#include <random>

#include "labs/check/witness/witness.h"

namespace tacit::labs {
namespace {

constexpr std::size_t symbols_searched = 100'000;  // in all the sentential forms
constexpr std::size_t random_sentences = 500;
constexpr std::size_t random_expansions = 40;

Symbols::iterator first_nonterminal(const Grammar& grammar, Symbols& form) {
  return std::find_if(form.begin(), form.end(),
                      [&](SymbolId symbol) { return !grammar.is_terminal(symbol); });
}

Symbols expanded(const Grammar& grammar, Symbols form, RuleId rule) {
  form.insert(form.erase(first_nonterminal(grammar, form)), grammar[rule].right.begin(),
              grammar[rule].right.end());
  return form;
}

// Those with the shortest derivations, and then random ones.
std::vector<Symbols> some_sentences(const Grammar& grammar, std::mt19937& random) {
  std::vector<Symbols> sentences;
  std::deque<Symbols> forms{{grammar.start()}};
  for (std::size_t made = 0; !forms.empty() && made < symbols_searched; forms.pop_front()) {
    Symbols form = forms.front();
    const auto next = first_nonterminal(grammar, form);
    if (next == form.end()) {
      sentences.push_back(form);
      continue;
    }
    for (const RuleId rule : grammar.useful_rules_of(*next))
      forms.push_back(expanded(grammar, form, rule));
    made += grammar.useful_rules_of(*next).size() * form.size();
  }
  const ShortestStrings shortest(grammar);
  for (std::size_t count = 0; count < random_sentences; ++count) {
    Symbols form{grammar.start()};
    for (std::size_t i = 0; i < random_expansions && first_nonterminal(grammar, form) != form.end();
         ++i) {
      const std::span<const RuleId> rules =
          grammar.useful_rules_of(*first_nonterminal(grammar, form));
      form = expanded(grammar, form, rules[random() % rules.size()]);
    }
    form = shortest.terminals(form);
    if (first_nonterminal(grammar, form) == form.end()) sentences.push_back(form);
  }
  return sentences;
}

}  // namespace

bool tells_apart(const Grammar& grammar, const Symbols& input, const Parser& one,
                 const Parser& other) {
  const auto tree_by = [&](const Parser& fresh) -> std::optional<Derivation> {
    const std::unique_ptr<Parser> parser = fresh.clone();
    std::vector<Move> moves;
    for (std::size_t i = 0; i <= input.size(); ++i) {
      const SymbolId terminal = i < input.size() ? input[i] : grammar.end_of_input();
      if (feed(*parser, grammar, terminal, moves) >= MoveKind::accept) break;
    }
    return moves.back().kind == MoveKind::accept ? std::optional(parser->derivation(moves))
                                                 : std::nullopt;
  };
  return tree_by(one) != tree_by(other);
}

Trials try_on_same_inputs(const Grammar& grammar, const Parser& one, const Parser& other) {
  std::mt19937 random(1);
  Trials trials;
  for (const Symbols& sentence : some_sentences(grammar, random)) {
    std::vector<Symbols> inputs(sentence.empty() ? 1 : 4, sentence);
    if (!sentence.empty()) {  // a terminal dropped, added and changed
      const auto at = static_cast<std::ptrdiff_t>(random() % sentence.size());
      const auto stray = static_cast<SymbolId>(random() % (grammar.terminal_count() - 1));
      inputs[1].erase(inputs[1].begin() + at);
      inputs[2].insert(inputs[2].begin() + at, stray);
      inputs[3][at] = stray;
    }
    for (const Symbols& input : inputs) {
      ++trials.count;
      const bool is_shorter = !trials.difference || input.size() < trials.difference->size();
      if (is_shorter && tells_apart(grammar, input, one, other)) trials.difference = input;
    }
  }
  return trials;
}

}  // namespace tacit::labs
