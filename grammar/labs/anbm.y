// The words aⁿbᵐ with n ≠ m: a balanced middle, if any, with spare letters on one side.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {AnbmParser}
%param {Letters& letters}

%code requires {
#include "grammar/labs/letters.h"
}

%%

word: spare_a | spare_b

spare_a: 'a' | 'a' balanced | 'a' spare_a

spare_b: 'b' | balanced 'b' | spare_b 'b'

balanced: 'a' 'b' | 'a' balanced 'b'

%%

// The verdict is all that is wanted.
void tacit::grammar::AnbmParser::error(const std::string& /*message*/) {}
