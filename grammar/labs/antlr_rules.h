// An ANTLR 4 grammar, less all that does not shape its language.
#pragma once

#include "grammar/labs/written_grammar.h"

namespace tacit::grammar {

struct LexerRule {
  Location name;
  std::optional<Word> literal;  // if it is nothing else, as in PLUS : '+' ;
  bool reaches_parser = true;   // it is no fragment, and is not skipped
};

// In a parser rule, `~` is a bare piece whose choices are the tokens that it leaves out, and `.` is
// such a piece with none.
struct AntlrRules {
  std::vector<SplitRule> parser_rules;
  std::vector<LexerRule> lexer_rules;
  std::optional<Location> first_predicate;
  std::optional<Location> first_import;
};

Word antlr_literal(Location quoted);

}  // namespace tacit::grammar
