// A user's grammar as its file gives it, whatever the notation: rules made of names.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/source_file.h"

namespace tacit::grammar {

// A quoted word is a terminal, and differs from the same text in other quotes or in none.
enum class Quotes : std::uint8_t { none, single, double_ };

struct Word {
  std::string text;
  Quotes quotes = Quotes::none;

  auto operator<=>(const Word&) const = default;
};

struct WrittenRule {
  std::vector<Word> left;  // one word, if the rule is context-free
  std::vector<Word> right;
  Location where;
  std::optional<Word> precedence;  // %prec
};

// A word or a mark of a rule in which alternatives and EBNF are not yet worked out.
struct Piece {
  Word word;
  bool is_bar = false;
  bool follows_space = true;
  std::vector<Word>
      choices;  // the terminals of a class such as [a-z], for any one of which it stands

  bool is_bare(std::string_view text) const {
    return !is_bar && word.quotes == Quotes::none && word.text == text;
  }
};
using Pieces = std::vector<Piece>;

struct SplitRule {
  std::vector<Word> left;
  Pieces right;
  Location where;
};

enum class Associativity : std::uint8_t { left, right, neither, unspecified };

struct PrecedenceLevel {
  Associativity associativity{};
  std::vector<Word> terminals;
};

struct DeclaredToken {
  Word name;
  std::optional<Word> alias;
  bool ends_input = false;  // %token END 0
  Location where;
};

// What a yacc file says of the table that it wants.
struct Expectations {
  struct Count {
    std::size_t conflicts;
    Location where;
  };
  std::optional<Count> shift_reduce;   // %expect
  std::optional<Count> reduce_reduce;  // %expect-rr
  std::optional<Location> lr_type;     // the value in %define lr.type
};

struct WrittenGrammar {
  std::vector<WrittenRule> rules;
  std::optional<Word> start;  // else the left side of the first rule
  Location start_place;
  bool has_own_start_rule = false;      // if it can serve as one, however it is named
  std::vector<PrecedenceLevel> levels;  // from the loosest to the tightest
  std::vector<DeclaredToken> tokens;
  std::vector<Word> ruleless;         // nonterminals that have no rules
  bool rules_take_precedence = true;  // of their last terminals
  Expectations expectations;
};

}  // namespace tacit::grammar
