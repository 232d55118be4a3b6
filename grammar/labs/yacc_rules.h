// Collects the rules of a yacc file as its parser finds them, and warns of what bison would refuse.
#pragma once

#include <map>

#include "grammar/labs/written_grammar.h"
#include "support/diagnostics.h"

namespace tacit::grammar {

class YaccRules {
 public:
  explicit YaccRules(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  Word quoted(Location literal);
  void add_to_level(Word terminal, Location where);
  void set_start(Word name, Location where);
  void expect(Location directive, Location count);
  void take_directive(Location name, const std::vector<Location>& values);

  void start_rule(Location name);
  void start_alternative(Location bar);
  void add_symbol(Word symbol, Location where);
  void add_action();
  void add_empty(Location where);
  void set_precedence(Word terminal, Location where);

  WrittenGrammar written;
  std::vector<std::pair<Word, Location>> mentions;          // of each name on a right side
  std::vector<std::pair<Word, Location>> precedence_names;  // after %prec
  std::vector<Location> long_characters;                    // such as 'ab'

 private:
  void settle_action();

  Diagnostics& diagnostics_;
  std::map<Word, Location> ranked_;
  std::optional<Location> empty_mark_;  // in the rule being read
  bool has_pending_action_ = false;
  unsigned mid_rule_actions_ = 0;
};

}  // namespace tacit::grammar
