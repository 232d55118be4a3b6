/* The tokens of ANTLR 4 files. An action is one token, and so is the word that introduces it. */
%option reentrant prefix="antlr_" extra-type="AntlrScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "grammar/antlr_parser.h"
#include "lexer/labs/readers.h"
#include "lexer/scanning.h"

struct AntlrScan : tacit::lexer::Scan<tacit::grammar::AntlrParser::token_kind_type> {
  tacit::Location opening;  // of the action being skipped
  int depth = 0;
};
using Kind = tacit::grammar::AntlrKind;

#define YY_USER_ACTION yyextra->advance(yyleng);
#define ADD(kind) yyextra->add(Kind::kind)
#define CLOSE(kind) (yyextra->tokens.push_back({Kind::kind, yyextra->opening}), BEGIN(INITIAL))
}

%x IN_ACTION

SPACE      [ \t\f\v\n]
REST       [A-Za-z_0-9\x80-\xFF]*
NAME       [A-Za-z_\x80-\xFF]{REST}
COMMENT    "/*"([^*]|\*+[^*/])*\*+"/"|"//".*
LITERAL    '([^'\\\n]|\\.)*'
STRING     \"([^"\\\n]|\\.)*\"
INTRODUCER "options"|"tokens"|"channels"|"finally"|"@"{NAME}("::"{NAME})?

%%

{SPACE}+|{COMMENT}           ;
"<"[^<>\n]*">"               ; /* the options of an element */
"public"|"private"|"protected"|"returns"|"locals"|"catch" ;
(("lexer"|"parser"){SPACE}+)?"grammar" ADD(GRAMMAR);
"import"                     ADD(IMPORT);
"mode"                       ADD(MODE);
"fragment"                   ADD(FRAGMENT);
"throws"                     ADD(THROWS);
({INTRODUCER}{SPACE}*)?"{"   { yyextra->opening = yyextra->match; yyextra->depth = 1; BEGIN(IN_ACTION); }

[A-Z]{REST}                  ADD(TOKEN_NAME);
{NAME}                       ADD(RULE_NAME);
[0-9]+                       ADD(NUMBER);
{LITERAL}                    ADD(LITERAL);
"["([^\]\\]|\\.|[A-Za-z]"[] "[a-z])*"]" ADD(BRACKETS);
[*+?]"?"?                    ADD(SUFFIX);
"+"?"="                      ADD(ASSIGN);
":"                          ADD(COLON);
";"                          ADD(SEMICOLON);
"|"                          ADD(BAR);
"("                          ADD(OPEN);
")"                          ADD(CLOSE);
","                          ADD(COMMA);
"#"                          ADD(HASH);
"~"                          ADD(NOT);
"."                          ADD(DOT);
".."                         ADD(RANGE);
"->"                         ADD(ARROW);
"/*"|['[]                    { yyextra->error(1, "this is never closed"); ADD(UNREADABLE); yyterminate(); }
.                            {
                               tacit::lexer::report_stray(yyextra->match, yyextra->diagnostics);
                               ADD(UNREADABLE);
                               yyterminate();
                             }

<IN_ACTION>{
  {COMMENT}|{LITERAL}|{STRING}|\\. ;
  "{"                        ++yyextra->depth;
  "}"                        if (--yyextra->depth == 0) CLOSE(ACTION);
  "}?"                       if (--yyextra->depth == 0) CLOSE(PREDICATE);
  .|\n                       ;
  <<EOF>>                    {
                               yyextra->diagnostics.error(yyextra->opening, "this is never closed");
                               CLOSE(UNREADABLE);
                               yyterminate();
                             }
}

%%

tacit::grammar::AntlrRules tacit::lexer::read_antlr(const SourceFile& file, Diagnostics& diagnostics) {
  AntlrScan scan{{diagnostics}};
  run_scanner(scan, whole_of(file), yylex_init_extra, yy_scan_bytes, yylex, yylex_destroy);
  scan.advance(0);
  scan.add(Kind::YYEOF);
  grammar::AntlrRules rules;
  grammar::AntlrTokens unread{{scan.tokens}};
  grammar::AntlrParser(unread, rules, diagnostics).parse();
  return rules;
}
