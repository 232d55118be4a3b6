// Collects the rules of a yacc file as its parser finds them.
#pragma once

#include "grammar/written_grammar.h"
#include "support/diagnostics.h"

namespace tacit::grammar {

class YaccRules {
 public:
  explicit YaccRules(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  Word quoted(Location literal);
  void add_to_level(Word terminal, Location where);

  void start_rule(Location name);
  void start_alternative(Location bar);
  void add_symbol(Word symbol, Location where);
  void add_action();

  WrittenGrammar written;
  std::vector<std::pair<Word, Location>> mentions;  // of each name on a right side

 private:
  void settle_action();

  Diagnostics& diagnostics_;
  bool has_pending_action_ = false;
  unsigned mid_rule_actions_ = 0;
};

}  // namespace tacit::grammar
