/* The tokens of a regular expression. Spaces mean nothing, and whatever is not a sign is a symbol. */
%option reentrant prefix="regex_" extra-type="RegexScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "lexer/labs/scanners.h"
#include "lexer/scanning.h"

using RegexScan = tacit::lexer::Scan<tacit::grammar::RegexParser::token_kind_type>;

#define YY_USER_ACTION yyextra->advance(yyleng);
#define ADD(kind) yyextra->add(tacit::grammar::RegexKind::kind)
}

CHARACTER  [\xC0-\xFF][\x80-\xBF]*|.
IN_NAME    [A-Za-z0-9_\x80-\xFF]|\\.
COUNT      " "*[0-9]+" "*

%%

[ \t\n]+|\xC2\xA0|"·"|"⋅"|"∘"|"•"  ;
"|"|"∪"|" "+"U "                   ADD(BAR);
"^"?"*"|"∗"                        ADD(STAR);
"+"|"^+"|"⁺"                       ADD(PLUS);
"?"                                ADD(QUESTION);
"("                                ADD(OPEN);
")"                                ADD(CLOSE);
"ε"|"ϵ"|"∈"|"λ"|"Λ"                ADD(EPSILON);
"\\"("var"?"epsilon"|"lambda")     ADD(EPSILON);
"∅"|"Ø"|"φ"|"Φ"                    ADD(NOTHING);
"^"[0-9]+                          ADD(COUNTS);
"^"?"{"{COUNT}(","{COUNT}?)?"}"    ADD(COUNTS);
"["([^\]\\\n]|\\.)*"]"|\\[dsw]|"." ADD(CLASS);
"["                                yyextra->error(1, "this class is never closed");
"Σ"|"∩"|"²"|"³"|"ⁿ"|\\[DSWb]       |
"[[:"|[\]{}^\\]                    {
                                     yyextra->error(yyleng, "this sign is not supported here").hint =
                                         "write a set as (a|b), a power as a^2, and no anchors; \\ makes a sign a symbol";
                                   }
"<"({IN_NAME})+">"                 ADD(SYMBOL);
\\?({CHARACTER})                   ADD(SYMBOL);

%%

std::vector<tacit::grammar::RegexToken> tacit::lexer::scan_regex(Location text,
                                                                 Diagnostics& diagnostics) {
  RegexScan scan{diagnostics};
  run_scanner(scan, text, yylex_init_extra, yy_scan_bytes, yylex, yylex_destroy);
  scan.add_end(grammar::RegexKind::YYEOF);
  return std::move(scan.tokens);
}
