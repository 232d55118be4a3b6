/* A DFA for an odd number of a's and an even number of b's. Each start condition is a state, and
   names the two parities. INITIAL is even and even. */
%option reentrant prefix="odd_a_even_b_"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "lexer/labs/recognizers.h"
#include "lexer/scanning.h"

#define YY_DECL bool odd_a_even_b_lex(yyscan_t yyscanner)
}

%s ODD_EVEN EVEN_ODD ODD_ODD

%%

<INITIAL>a               BEGIN(ODD_EVEN);
<INITIAL>b               BEGIN(EVEN_ODD);
<ODD_EVEN>a              BEGIN(INITIAL);
<ODD_EVEN>b              BEGIN(ODD_ODD);
<EVEN_ODD>a              BEGIN(ODD_ODD);
<EVEN_ODD>b              BEGIN(INITIAL);
<ODD_ODD>a               BEGIN(EVEN_ODD);
<ODD_ODD>b               BEGIN(ODD_EVEN);
<ODD_EVEN><<EOF>>        return true;
.|\n                     return false;
<<EOF>>                  return false;

%%

bool tacit::lexer::has_odd_a_even_b(std::string_view word) {
  return run_on(word, yylex_init, yy_scan_bytes, yylex, yylex_destroy);
}
