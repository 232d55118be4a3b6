/* The tokens of the small Java of many compiler courses. A minus sign belongs to a number only
   where no operand stands before it, which is what the start condition remembers. */
%option reentrant prefix="simple_java_" extra-type="JavaScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "lexer/labs/readers.h"
#include "lexer/scanning.h"

using JavaScan = tacit::lexer::Scan<std::string_view>;

#define YY_USER_ACTION yyextra->advance(yyleng);
#define ADD(name) (yyextra->add(name), BEGIN(INITIAL))
#define ADD_OPERAND(name) (yyextra->add(name), BEGIN(AFTER_OPERAND))
}

%s AFTER_OPERAND

%%

[ \t\f\v\n]+|"//".*              ;
"/*"([^*]|\*+[^*/])*\*+"/"       ;
"/*"([^*]|\*+[^*/])*\**          yyextra->error(2, "this comment is never closed");

"int"|"char"|"boolean"|"String"  ADD("vtype");
"true"|"false"                   ADD_OPERAND("boolstr");
"if"                             ADD("if");
"else"                           ADD("else");
"while"                          ADD("while");
"return"                         ADD("return");
"class"                          ADD("class");
[A-Za-z_][A-Za-z_0-9]*           ADD_OPERAND("id");
[0-9]+                           ADD_OPERAND("num");
<INITIAL>"-"[0-9]+               ADD_OPERAND("num");
'([^'\\\n]|\\.)[\x80-\xBF]*'     ADD_OPERAND("character");
\"([^"\\\n]|\\.)*\"              ADD_OPERAND("literal");
\"([^"\\\n]|\\.)*                yyextra->error(1, "this string is never closed");

[-+]                             ADD("addsub");
[*/]                             ADD("multdiv");
"="                              ADD("assign");
[<>]|[<>=!]"="                   ADD("comp");
";"                              ADD("semi");
","                              ADD("comma");
"("                              ADD("lparen");
")"                              ADD_OPERAND("rparen");
"{"                              ADD("lbrace");
"}"                              ADD("rbrace");
"["                              ADD("lsb");
"]"                              ADD_OPERAND("rsb");

[\xC0-\xFF][\x80-\xBF]*|.        tacit::lexer::report_stray(yyextra->match, yyextra->diagnostics);

%%

std::vector<tacit::lexer::NamedToken> tacit::lexer::scan_simple_java(const SourceFile& file,
                                                                     Diagnostics& diagnostics) {
  JavaScan scan{diagnostics};
  run_scanner(scan, whole_of(file), yylex_init_extra, yy_scan_bytes, yylex, yylex_destroy);
  return std::move(scan.tokens);
}
