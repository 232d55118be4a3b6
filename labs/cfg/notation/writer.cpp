// A grammar is written as plainly as can be. If the reader would take that for something else, the
// terminals are quoted.
#include "labs/cfg/notation/writer.h"

#include "labs/cfg/notation/informal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

enum class Style : std::uint8_t { plain, quoted };

std::string word_for(const Grammar& grammar, SymbolId symbol, Style style) {
  std::string name = grammar.name(symbol);
  if (style == Style::plain) return name;
  if (!grammar.is_terminal(symbol)) {
    if (name.starts_with('<') && name.ends_with('>')) return name;
    return (is_name_byte(name, 0) ? "<" : "<_") + name + '>';
  }
  if (name.size() > 2 && quoted_length(name, 0) == name.size())
    name = name.substr(1, name.size() - 2);
  std::string quoted = "\"";
  for (const char c : name) quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return quoted + '"';
}

std::vector<std::string> lines_in(const Grammar& grammar, Style style) {
  std::vector<std::string> lines;
  for (const SymbolId symbol : grammar.nonterminals()) {
    std::vector<std::string> alternatives;
    for (const RuleId rule : grammar.rules_of(symbol)) {
      std::vector<std::string> words;
      for (const SymbolId part : grammar[rule].right)
        words.push_back(word_for(grammar, part, style));
      alternatives.push_back(words.empty() ? "ε" : joined(words, " "));
    }
    const std::string line =
        word_for(grammar, symbol, style) + " -> " + joined(alternatives, " | ");
    lines.insert(symbol == grammar.start() ? lines.begin() : lines.end(), line);
  }
  return lines;
}

}  // namespace

std::vector<std::string> write_grammar(const Grammar& grammar) {
  std::vector<std::string> plain = lines_in(grammar, Style::plain);
  const SourceFile file("", joined(plain, "\n"));
  Diagnostics diagnostics;
  const auto written = read_grammar(file, {.start = grammar.name(grammar.start())}, diagnostics);
  const bool reads_back =
      written && diagnostics.all().empty() && first_rule_in_context(*written) == nullptr &&
      lines_in(Grammar(*written), Style::quoted) == lines_in(grammar, Style::quoted);
  return reads_back ? plain : lines_in(grammar, Style::quoted);
}

}  // namespace tacit::labs
