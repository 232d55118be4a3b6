/* A DFA for the words over a, b and c that contain bca. Each start condition is a state, and says
   how much of bca has been seen. */
%option reentrant prefix="contains_bca_"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "lexer/labs/recognizers.h"
#include "lexer/scanning.h"

#define YY_DECL bool contains_bca_lex(yyscan_t yyscanner)
}

%s SEEN_B SEEN_BC SEEN_BCA

%%

<INITIAL>b               BEGIN(SEEN_B);
<INITIAL>[ac]            BEGIN(INITIAL);
<SEEN_B>a                BEGIN(INITIAL);
<SEEN_B>b                BEGIN(SEEN_B);
<SEEN_B>c                BEGIN(SEEN_BC);
<SEEN_BC>a               BEGIN(SEEN_BCA);
<SEEN_BC>b               BEGIN(SEEN_B);
<SEEN_BC>c               BEGIN(INITIAL);
<SEEN_BCA>[abc]          BEGIN(SEEN_BCA);
<SEEN_BCA><<EOF>>        return true;
.|\n                     return false;
<<EOF>>                  return false;

%%

bool tacit::lexer::contains_bca(std::string_view word) {
  return run_on(word, yylex_init, yy_scan_bytes, yylex, yylex_destroy);
}
