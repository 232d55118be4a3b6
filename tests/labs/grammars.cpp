#include "tests/labs/grammars.h"

#include <random>

#include "labs/parsing/input.h"
#include "support/text.h"

namespace tacit::test {

using namespace labs;

Grammar grammar_of(std::string_view text, const ReadOptions& options, const std::string& name) {
  const SourceFile file(name, text);
  Diagnostics diagnostics;
  const auto written = read_grammar(file, options, diagnostics);
  if (!written) throw std::runtime_error(diagnostics.render(Colour::off));
  if (first_rule_in_context(*written) != nullptr) throw std::runtime_error("not context-free");
  return Grammar(*written);
}

std::string rules_of(const Grammar& grammar) {
  std::vector<std::string> rules;
  for (const RuleId rule : grammar.rules()) {
    if (rule != start_rule) rules.push_back(grammar.text(rule));
  }
  return joined(rules, "; ");
}

std::string random_grammar(std::uint32_t seed, Shape shape) {
  std::mt19937 random(seed);
  while (true) {
    const std::string nonterminals = std::string("SABCD").substr(0, 2 + random() % 4);
    std::string text;
    for (const char left : nonterminals) {
      for (std::uint32_t rules = 1 + random() % 3; rules > 0; --rules) {
        text += std::string{left} + " ->";
        const std::uint32_t length =
            shape == Shape::any && random() % 4 == 0 ? 0 : 1 + random() % 3;
        for (std::uint32_t i = 0; i < length; ++i) {
          const bool must_be_terminal = shape == Shape::operator_grammar &&
                                        nonterminals.find(text.back()) != std::string::npos;
          text += {' ', must_be_terminal || random() % 2 == 0
                            ? "abc"[random() % 3]
                            : nonterminals[random() % nonterminals.size()]};
        }
        text += '\n';
      }
    }
    if (const Grammar grammar = grammar_of(text); grammar.is_productive(grammar.start()))
      return text;
  }
}

std::set<std::string> sentences_of(const Grammar& grammar, std::size_t longest) {
  IdVector<SymbolId, std::set<std::string>> derived(grammar.symbol_count());
  for (const SymbolId terminal : grammar.terminals()) derived[terminal] = {grammar.name(terminal)};
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const RuleId rule : grammar.rules()) {
      std::set<std::string> words{""};
      for (const SymbolId symbol : grammar[rule].right) {
        for (const std::string& start : std::exchange(words, {})) {
          for (const std::string& end : derived[symbol]) {
            if (start.size() + end.size() <= longest) words.insert(start + end);
          }
        }
      }
      for (const std::string& word : words)
        has_grown = derived[grammar[rule].left].insert(word).second || has_grown;
    }
  }
  return derived[grammar.start()];
}

std::vector<std::string> all_words(std::string_view letters, std::size_t longest) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; words[i].size() < longest; ++i) {
    for (const char letter : letters) words.push_back(words[i] + letter);
  }
  return words;
}

Parse parse_text(const Grammar& grammar, const Parser& parser, std::string_view text) {
  const SourceFile file("input", text);
  return run_parser(grammar, parser, read_sentence(grammar, file));
}

}  // namespace tacit::test
