// The words ab (bbaa)ⁿ bba (ba)ⁿ. Each bbaa on the left is paid for by a ba on the right.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {AbBbaaParser}
%param {Letters& letters}

%code requires {
#include "grammar/labs/letters.h"
}

%%

word: 'a' 'b' middle

middle:
  'b' 'b' 'a'
| 'b' 'b' 'a' 'a' middle 'b' 'a'

%%

// The verdict is all that is wanted.
void tacit::grammar::AbBbaaParser::error(const std::string& /*message*/) {}
