/* The tokens of C, and of .src files. Literals are only found here; ast/literals reads them. */
%option reentrant prefix="source_" extra-type="SourceScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "lexer/scanners.h"
#include "lexer/scanning.h"

using SourceScan = tacit::lexer::Scan<tacit::grammar::SourceParser::token_kind_type>;
using Kind = tacit::grammar::SourceKind;

#define YY_USER_ACTION yyextra->advance(yyleng);
#define ADD(kind) yyextra->add(Kind::kind)
}

BLANK      [ \t\f\v]
NAME       [A-Za-z_][A-Za-z_0-9]*
/* Whatever starts like a number is one token, so that 12ab and 1.5 get an error of their own. */
NUMBER     \.?[0-9]([0-9.]*[eE][+-])?[0-9A-Za-z_.]*
ESCAPE     \\(.|\n)
IN_COMMENT ([^*]|\*+[^*/])*
LINE_REST  ([^\n]|\\\n)*
WIDE       [\xC0-\xFF][\x80-\xBF]*

%%

{BLANK}+|\n|\\\n             ;
"//"{LINE_REST}              ;
"/*"{IN_COMMENT}\*+"/"       ;
"/*"{IN_COMMENT}\**          { yyextra->error(2, "this comment is never closed"); }


"#"{LINE_REST}               ADD(DIRECTIVE);

"auto"|"register"            ADD(AUTO);
"bool"|"_Bool"               ADD(BOOL);
"break"                      ADD(BREAK);
"case"                       ADD(CASE);
"char"                       ADD(CHAR);
"const"                      ADD(CONST);
"continue"                   ADD(CONTINUE);
"default"                    ADD(DEFAULT);
"do"                         ADD(DO);
"else"                       ADD(ELSE);
"enum"                       ADD(ENUM);
"extern"                     ADD(EXTERN);
"float"|"double"             ADD(FLOAT);
"for"                        ADD(FOR);
"goto"                       ADD(GOTO);
"if"                         ADD(IF);
"inline"                     ADD(INLINE);
"int"                        ADD(INT);
"long"                       ADD(LONG);
"return"                     ADD(RETURN);
"short"                      ADD(SHORT);
"signed"                     ADD(SIGNED);
"sizeof"                     ADD(SIZEOF);
"static"                     ADD(STATIC);
"struct"                     ADD(STRUCT);
"switch"                     ADD(SWITCH);
"typedef"                    ADD(TYPEDEF);
"union"                      ADD(UNION);
"unsigned"                   ADD(UNSIGNED);
"void"                       ADD(VOID);
"volatile"                   ADD(VOLATILE);
"while"                      ADD(WHILE);

{NAME}                       ADD(NAME);
{NUMBER}                     ADD(NUMBER);
'([^'\\\n]|{ESCAPE})*'       ADD(CHARACTER);
\"([^"\\\n]|{ESCAPE})*\"     ADD(STRING);
'([^'\\\n]|{ESCAPE})*        { yyextra->error(1, "this character is never closed"); ADD(UNREADABLE); }
\"([^"\\\n]|{ESCAPE})*       { yyextra->error(1, "this string is never closed"); ADD(UNREADABLE); }

"("                          ADD(OPEN_ROUND);
")"                          ADD(CLOSE_ROUND);
"["                          ADD(OPEN_SQUARE);
"]"                          ADD(CLOSE_SQUARE);
"{"                          ADD(OPEN_CURLY);
"}"                          ADD(CLOSE_CURLY);
","                          ADD(COMMA);
";"                          ADD(SEMICOLON);
"..."                        ADD(ELLIPSIS);
"."                          ADD(DOT);
"->"                         ADD(ARROW);
"++"                         ADD(INCREMENT);
"--"                         ADD(DECREMENT);
"~"                          ADD(TILDE);
"!"                          ADD(NOT);
"?"                          ADD(QUESTION);
":"                          ADD(COLON);
"+"                          ADD(PLUS);
"-"                          ADD(MINUS);
"*"                          ADD(STAR);
"/"                          ADD(SLASH);
"%"                          ADD(PERCENT);
"<<"                         ADD(SHIFT_LEFT);
">>"                         ADD(SHIFT_RIGHT);
"<"                          ADD(LESS);
"<="                         ADD(LESS_EQUAL);
">"                          ADD(GREATER);
">="                         ADD(GREATER_EQUAL);
"=="                         ADD(EQUAL);
"!="                         ADD(NOT_EQUAL);
"&"                          ADD(AMPERSAND);
"^"                          ADD(CARET);
"|"                          ADD(BAR);
"&&"                         ADD(AND);
"||"                         ADD(OR);
"="                          ADD(ASSIGN);
"+="                         ADD(PLUS_ASSIGN);
"-="                         ADD(MINUS_ASSIGN);
"*="                         ADD(STAR_ASSIGN);
"/="                         ADD(SLASH_ASSIGN);
"%="                         ADD(PERCENT_ASSIGN);
"<<="                        ADD(SHIFT_LEFT_ASSIGN);
">>="                        ADD(SHIFT_RIGHT_ASSIGN);
"&="                         ADD(AMPERSAND_ASSIGN);
"^="                         ADD(CARET_ASSIGN);
"|="                         ADD(BAR_ASSIGN);

\xC2\xA0                     tacit::lexer::report_stray(yyextra->match, yyextra->diagnostics);
{WIDE}|.                     {
                               tacit::lexer::report_stray(yyextra->match, yyextra->diagnostics);
                               ADD(UNREADABLE);
                             }

%%

std::vector<tacit::grammar::SourceToken> tacit::lexer::scan_source(const SourceFile& file,
                                                                   Diagnostics& diagnostics) {
  SourceScan scan{diagnostics};
  run_scanner(scan, whole_of(file), yylex_init_extra, yy_scan_bytes, yylex, yylex_destroy);
  scan.add_end(Kind::YYEOF);
  return std::move(scan.tokens);
}
