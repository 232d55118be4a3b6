// A context-free grammar, as every construction sees it. The terminals are numbered first, with the
// end of input last among them, and rule 0 is the added start rule.
#pragma once

#include <functional>
#include <span>

#include "grammar/labs/written_grammar.h"
#include "support/containers/id_lists.h"

namespace tacit::labs {

enum class SymbolId : std::uint32_t {};
enum class RuleId : std::uint32_t {};

constexpr RuleId start_rule{0};

using Symbols = std::vector<SymbolId>;
using grammar::Associativity;

struct Precedence {
  std::size_t level;  // a higher one binds more tightly
  Associativity associativity;
};

// Which way two operators group: `left` when the one on the left goes first.
inline Associativity winner_of(Precedence left, Precedence right) {
  if (left.level == right.level) return right.associativity;
  return left.level > right.level ? Associativity::left : Associativity::right;
}

// Whether a table lets declarations of precedence settle its conflicts.
enum class Declarations : std::uint8_t { obeyed, ignored };

struct Symbol {
  std::string name;
  std::vector<std::string> other_spellings;  // by which input may name a terminal
  std::optional<Precedence> precedence;
  std::string text;  // with no quotes or escapes
};

struct Rule {
  SymbolId left;
  Symbols right;
  Location where;
  std::optional<Precedence> precedence;
};

// The ids from one up to another.
struct SymbolRange {
  std::size_t first;
  std::size_t last;
  IdRange<SymbolId>::Iterator begin() const { return {first}; }
  IdRange<SymbolId>::Iterator end() const { return {last}; }
};

class Grammar {
 public:
  // Every rule must be context-free, and the start symbol must have one.
  explicit Grammar(const grammar::WrittenGrammar& written);

  std::size_t symbol_count() const { return symbols_.size(); }
  std::size_t terminal_count() const { return terminal_count_; }
  SymbolRange terminals() const { return {0, terminal_count_}; }
  // Less the added start symbol, which is the last of all.
  SymbolRange nonterminals() const { return {terminal_count_, symbols_.size() - 1}; }
  bool is_terminal(SymbolId symbol) const { return index_of(symbol) < terminal_count_; }
  SymbolId end_of_input() const { return static_cast<SymbolId>(terminal_count_ - 1); }
  SymbolId start() const { return rules_[start_rule].right.front(); }
  const Symbol& operator[](SymbolId symbol) const { return symbols_[symbol]; }
  const std::string& name(SymbolId symbol) const { return symbols_[symbol].name; }

  IdRange<RuleId> rules() const { return rules_.ids(); }
  std::size_t rule_count() const { return rules_.size(); }
  const Rule& operator[](RuleId rule) const { return rules_[rule]; }
  std::span<const RuleId> rules_of(SymbolId symbol) const { return rules_of_[symbol]; }

  // A rule is useful if some sentence's derivation has it. LR states are made of those alone.
  bool is_useful(RuleId rule) const { return is_useful_[rule]; }
  std::span<const RuleId> useful_rules_of(SymbolId symbol) const {
    return useful_rules_of_[symbol];
  }
  bool is_nullable(SymbolId symbol) const { return is_nullable_[symbol]; }
  bool is_productive(SymbolId symbol) const { return is_productive_[symbol]; }
  bool is_reachable(SymbolId symbol) const { return is_reachable_[symbol]; }

  const grammar::Expectations& expectations() const { return expectations_; }

  // "E + T", or "ε"; and "E → E + T".
  std::string text(std::span<const SymbolId> symbols) const;
  std::string text(RuleId rule) const;

 private:
  IdVector<SymbolId, bool> deriving(bool may_use_terminals) const;
  IdVector<SymbolId, bool> reached(bool by_productive_rules) const;
  void analyse();

  IdVector<SymbolId, Symbol> symbols_;
  std::size_t terminal_count_ = 0;
  IdVector<RuleId, Rule> rules_;
  IdLists<SymbolId, RuleId> rules_of_;
  IdLists<SymbolId, RuleId> useful_rules_of_;
  IdVector<RuleId, bool> is_useful_;
  IdVector<SymbolId, bool> is_nullable_;
  IdVector<SymbolId, bool> is_productive_;
  IdVector<SymbolId, bool> is_reachable_;
  grammar::Expectations expectations_;
};

// A, then A', A'' and so on. `is_taken` says which will not do.
std::string primed_name(const std::string& name,
                        const std::function<bool(const std::string&)>& is_taken);

std::string rule_text(const Grammar& grammar, RuleId rule);  // 3 (E → E + T)

}  // namespace tacit::labs
