/* The tokens of yacc, bison and jison files. Code in braces is one token; its own strings, characters and
   comments are skipped whole, since a brace in them does not count. */
%option reentrant prefix="yacc_" extra-type="YaccScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit fast

%top{
#include "lexer/labs/scanners.h"
#include "lexer/scanning.h"

struct YaccScan : tacit::lexer::Scan<tacit::grammar::YaccParser::token_kind_type> {
  tacit::Location opening;  // of the code or the type being skipped
  int depth = 0;
  int sections = 0;
  int outer = 0;  // the start condition outside code
};
using Kind = tacit::grammar::YaccKind;

#define YY_USER_ACTION yyextra->advance(yyleng);
#define ADD(kind) yyextra->add(Kind::kind)
#define OPEN(state) (yyextra->opening = yyextra->match, yyextra->depth = 1, BEGIN(state))
#define CLOSE(kind) (yyextra->tokens.push_back({Kind::kind, yyextra->opening}), BEGIN(yyextra->outer))
}

%s JISON
%x IN_CODE IN_PROLOGUE IN_TAG IN_SCANNER

NAME       [A-Za-z_.][A-Za-z_.0-9-]*
COMMENT    "/*"([^*]|\*+[^*/])*\*+"/"|"//".*
CHARACTER  '([^'\\\n]|\\(.|\n))*'
STRING     \"([^"\\\n]|\\(.|\n))*\"
WIDE       [\xC0-\xFF][\x80-\xBF]*

%%
                             BEGIN(yyextra->outer);

<JISON>{
  "%lex"                     OPEN(IN_SCANNER);
  "%options".*|"%parse-param".* ;
  "->".*                     ADD(CODE);
  [()*+?]                    { yyextra->error(1, "jison's EBNF is not read"); ADD(UNREADABLE); yyterminate(); }
}
<IN_SCANNER>^[ \t]*"/lex"     BEGIN(JISON);

[ \t\f\v\n,]+|{COMMENT}|^"#line ".*  ;
"%%"                         { if (++yyextra->sections == 2) yyterminate(); ADD(SECTION); }
"%{"                         OPEN(IN_PROLOGUE);
"{"|"%?"[ \t]*"{"            OPEN(IN_CODE);
"<"                          OPEN(IN_TAG);

"%token"|"%term"             ADD(TOKEN);
"%left"                      ADD(LEFT);
"%right"                     ADD(RIGHT);
"%nonassoc"|"%binary"        ADD(NONASSOC);
"%precedence"                ADD(PRECEDENCE);
"%start"                     ADD(START);
"%no"[-_]"default"[-_]"prec" ADD(NO_DEFAULT_PREC);
"%default"[-_]"prec"         ADD(DEFAULT_PREC);
"%prec"                      ADD(PREC);
"%empty"                     ADD(EMPTY);
"%dprec"|"%merge"            ADD(GLR_HINT);
"%expect"([-_]"rr")?         ADD(EXPECT);
"%"{NAME}                    ADD(OPTION);

{NAME}                       ADD(NAME);
[0-9]+|0[xX][0-9A-Fa-f]+     ADD(NUMBER);
{CHARACTER}                  ADD(CHARACTER);
{STRING}                     ADD(STRING);
"_("{STRING}")"              { /* an alias that is marked for translation */
                               const tacit::Location all = yyextra->match;
                               yyextra->tokens.push_back({Kind::STRING, {all.file, all.begin + 2, all.end - 1}});
                             }
"["[ \t]*{NAME}[ \t]*"]"     ADD(REFERENCE);
";"                          ADD(SEMICOLON);
"|"                          ADD(BAR);
"="                          ADD(EQUALS);
":"                          ADD(COLON);
"/*"|["']                    { yyextra->error(1, "this is never closed"); ADD(UNREADABLE); yyterminate(); }
{WIDE}|.                     {
                               tacit::lexer::report_stray(yyextra->match, yyextra->diagnostics);
                               ADD(UNREADABLE);
                               yyterminate();
                             }

<IN_CODE,IN_PROLOGUE>{
  [^{}<%/"'`]+|{COMMENT}|{CHARACTER}|{STRING}|"<<" ;
}
<IN_CODE>`([^`\\]|\\.)*`     if (yyextra->outer != JISON) { yyextra->match.end = yyextra->match.begin + 1; yyless(1); }
<IN_CODE>"{"|"<%"            ++yyextra->depth;
<IN_CODE>"}"|"%>"            if (--yyextra->depth == 0) CLOSE(CODE);
<IN_PROLOGUE>"%}"            BEGIN(yyextra->outer);
<IN_TAG>"->"                 ;
<IN_TAG>"<"                  ++yyextra->depth;
<IN_TAG>">"                  if (--yyextra->depth == 0) CLOSE(TAG);
<IN_CODE,IN_PROLOGUE,IN_TAG,IN_SCANNER>{
  .|\n                       ;
  <<EOF>>                    {
                               yyextra->diagnostics.error(yyextra->opening, "this is never closed");
                               CLOSE(UNREADABLE);
                               yyterminate();
                             }
}

%%

std::vector<tacit::grammar::YaccToken> tacit::lexer::scan_yacc(const SourceFile& file, YaccDialect dialect,
                                                               Diagnostics& diagnostics) {
  YaccScan scan{{diagnostics}};
  scan.outer = dialect == YaccDialect::jison ? JISON : INITIAL;
  scan.tokens.reserve(file.text().size() / 8);  // growing would copy them all, several times
  run_scanner(scan, whole_of(file), yylex_init_extra, yy_scan_bytes, yylex, yylex_destroy);
  scan.advance(0);
  scan.add(Kind::YYEOF);
  return std::move(scan.tokens);
}
