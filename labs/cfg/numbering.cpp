// From the words of a written grammar to numbered symbols and rules.
#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "labs/cfg/grammar.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using grammar::Quotes;
using grammar::Word;
using grammar::WrittenGrammar;
using grammar::WrittenRule;

struct WordHash {
  std::size_t operator()(const Word& word) const { return std::hash<std::string>()(word.text); }
};
template <class T>
using ByWord = std::unordered_map<Word, T, WordHash>;

// A blank or a control character would be lost in a table.
std::string visible(const Word& word) {
  const bool is_odd_byte = word.quotes != Quotes::none && word.text.size() == 1 &&
                           (word.text[0] < ' ' || word.text[0] > '~');
  if (!is_odd_byte)
    return trimmed(word.text).size() == word.text.size() && !word.text.empty()
               ? word.text
               : '\'' + word.text + '\'';
  const std::string literal = word.text == "\t" ? "\"\\t\"" : string_literal(word.text);
  return literal.substr(1, literal.size() - 2);
}

std::string in_quotes(const Word& word) {
  const char mark = word.quotes == Quotes::double_ ? '"' : '\'';
  return mark + visible(word) + mark;
}

// S' → S, with S' nowhere else.
const WrittenRule* own_start_rule(const WrittenGrammar& written, const Word& start) {
  const WrittenRule* found = nullptr;
  for (const WrittenRule& rule : written.rules) {
    if (std::count(rule.right.begin(), rule.right.end(), start) > 0) return nullptr;
    if (rule.left.front() == start && std::exchange(found, &rule) != nullptr) return nullptr;
  }
  const bool looks_added = written.has_own_start_rule || start.text.ends_with('\'') ||
                           start.text.ends_with("'>") || start.text == "$accept";
  const auto defines_right = [&](const WrittenRule& rule) { return rule.left == found->right; };
  return looks_added && found != nullptr &&
                 std::any_of(written.rules.begin(), written.rules.end(), defines_right)
             ? found
             : nullptr;
}

class Numbering {
 public:
  Numbering(const WrittenGrammar& written, const WrittenRule* own_start) {
    for (const grammar::DeclaredToken& token : written.tokens) {
      if (token.alias) same_as_[*token.alias] = token.ends_input ? end_ : token.name;
      if (token.ends_input) same_as_[token.name] = end_;
    }
    std::vector<Word> nonterminals;
    for (const WrittenRule& rule : written.rules) {
      const Word& left = rule.left.front();
      if (&rule != own_start && ids_.emplace(left, SymbolId{}).second) nonterminals.push_back(left);
    }
    for (const Word& word : written.ruleless) {
      if (ids_.emplace(word, SymbolId{}).second) nonterminals.push_back(word);
    }
    ids_.emplace(end_, SymbolId{});
    for (const WrittenRule& rule : written.rules) {
      for (const Word& word : rule.right) {
        if (ids_.emplace(meaning(word), SymbolId{}).second) words_.push_back(meaning(word));
      }
    }
    words_.push_back(end_);
    terminal_count = words_.size();
    words_.insert(words_.end(), nonterminals.begin(), nonterminals.end());
    for (std::size_t i = 0; i < words_.size(); ++i) ids_[words_[i]] = static_cast<SymbolId>(i);
    for (std::size_t level = 0; level < written.levels.size(); ++level) {
      for (const Word& word : written.levels[level].terminals) {
        precedences_[meaning(word)] = {level, written.levels[level].associativity};
      }
    }
  }

  SymbolId id(const Word& word) const { return ids_.at(meaning(word)); }

  std::optional<Precedence> precedence(const Word& word) const {
    const auto found = precedences_.find(meaning(word));
    return found != precedences_.end() ? std::optional(found->second) : std::nullopt;
  }

  // A terminal keeps its quotes only where it would be taken for something else without them.
  IdVector<SymbolId, Symbol> symbols() const {
    std::unordered_map<std::string, int> claims{{"ε", 1}, {"$", 1}};
    for (const Word& word : words_) ++claims[visible(word)];
    IdVector<SymbolId, Symbol> symbols;
    for (const Word& word : words_) {
      const bool is_quoted = word.quotes != Quotes::none;
      const bool yields =
          claims[visible(word)] > 1 && (is_quoted || word.text == "$" || word.text == "ε");
      Symbol symbol{word == end_ ? "$"
                    : yields     ? in_quotes(word)
                                 : visible(word),
                    {},
                    precedence(word),
                    word.text};
      if (is_quoted || yields) symbol.other_spellings = {in_quotes(word), visible(word)};
      symbols.add(std::move(symbol));
    }
    for (const auto& [other, word] : same_as_) {
      if (!ids_.contains(word)) continue;
      std::vector<std::string>& spellings = symbols[ids_.at(word)].other_spellings;
      spellings.insert(spellings.end(), {visible(other), in_quotes(other)});
    }
    return symbols;
  }

  std::size_t terminal_count;

 private:
  const Word& meaning(const Word& word) const {
    const auto found = word.quotes == Quotes::single ? same_as_.end() : same_as_.find(word);
    return found != same_as_.end() ? found->second : word;
  }

  const Word end_{"$end"};  // which no notation gives as a word of its own
  ByWord<Word> same_as_;
  ByWord<SymbolId> ids_;
  ByWord<Precedence> precedences_;
  std::vector<Word> words_;
};

}  // namespace

std::string primed_name(const std::string& name,
                        const std::function<bool(const std::string&)>& is_taken) {
  constexpr std::size_t most_primes = 3;
  const bool is_bracketed = name.starts_with('<') && name.ends_with('>');
  std::string stem = name.substr(0, name.size() - (is_bracketed ? 1 : 0));
  stem.erase(stem.find_last_not_of('\'') + 1);
  for (std::size_t count = 1;; ++count) {
    const std::string mark =
        count <= most_primes ? std::string(count, '\'') : fmt::format("_{}", count);
    std::string candidate = stem + mark + (is_bracketed ? ">" : "");
    if (!is_taken(candidate)) return candidate;
  }
}

Grammar::Grammar(const WrittenGrammar& written) : expectations_(written.expectations) {
  const Word start = written.start.value_or(written.rules.front().left.front());
  const WrittenRule* const own_start = own_start_rule(written, start);
  const Numbering numbering(written, own_start);
  symbols_ = numbering.symbols();
  terminal_count_ = numbering.terminal_count;

  const auto is_taken = [&](const std::string& name) {
    return std::any_of(symbols_.begin(), symbols_.end(),
                       [&](const Symbol& symbol) { return symbol.name == name; });
  };
  const SymbolId added =
      symbols_.add({own_start != nullptr ? start.text : primed_name(start.text, is_taken)});
  rules_.add({added,
              {numbering.id(own_start != nullptr ? own_start->right.front() : start)},
              written.rules.front().where});
  for (const WrittenRule& source : written.rules) {
    if (&source == own_start) continue;
    Rule rule{numbering.id(source.left.front()), {}, source.where};
    for (const Word& word : source.right) {
      const SymbolId symbol = rule.right.emplace_back(numbering.id(word));
      if (is_terminal(symbol) && written.rules_take_precedence)
        rule.precedence = symbols_[symbol].precedence;
    }
    if (source.precedence) rule.precedence = numbering.precedence(*source.precedence);
    rules_.add(std::move(rule));
  }
  analyse();
}

}  // namespace tacit::labs
