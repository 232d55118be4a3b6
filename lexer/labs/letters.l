/* The scanner of the two context-free recognisers: each letter is a token. */
%option reentrant prefix="letters_"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "grammar/ab_bbaa_parser.h"
#include "grammar/anbm_parser.h"
#include "lexer/labs/recognizers.h"
#include "lexer/scanning.h"
}

%%

[ab]     return yytext[0];
.|\n     return '?';

%%

template <class Parser>
static bool parses(std::string_view word) {
  const auto parse = [](yyscan_t scanner) {
    tacit::grammar::Letters letters{[=] { return yylex(scanner); }};
    return Parser(letters).parse() == 0;
  };
  return tacit::lexer::run_on(word, yylex_init, yy_scan_bytes, parse, yylex_destroy);
}

bool tacit::lexer::is_anbm(std::string_view word) { return parses<grammar::AnbmParser>(word); }
bool tacit::lexer::is_ab_bbaa(std::string_view word) { return parses<grammar::AbBbaaParser>(word); }
