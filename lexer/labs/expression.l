/* The tokens of `calc`, `postfix` and `simplify`. */
%option reentrant prefix="expression_" extra-type="ExpressionScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "grammar/expression_parser.h"
#include "lexer/labs/expression_reader.h"
#include "lexer/scanning.h"

using ExpressionScan = tacit::lexer::Scan<tacit::grammar::ExpressionParser::token_kind_type>;

#define YY_USER_ACTION yyextra->advance(yyleng);
#define ADD(kind) yyextra->add(tacit::grammar::ExpressionKind::kind)
}

%%

[ \t\f\v\n]+               ;
[0-9]+                     ADD(NUMBER);
[0-9]*"."[0-9]+|[0-9]+"."  yyextra->error(yyleng, "only whole numbers are supported");
[A-Za-z_][A-Za-z_0-9]*     ADD(NAME);
"("                        ADD(OPEN);
")"                        ADD(CLOSE);
"="|":="                   ADD(ASSIGN);
";"                        ADD(SEMICOLON);
"+"                        ADD(PLUS);
"-"                        ADD(MINUS);
"*"                        ADD(STAR);
"/"                        ADD(SLASH);
"%"                        ADD(PERCENT);
"<<"                       ADD(SHIFT_LEFT);
">>"                       ADD(SHIFT_RIGHT);
"<"                        ADD(LESS);
">"                        ADD(GREATER);
"&"                        ADD(AMPERSAND);
[\xC0-\xFF][\x80-\xBF]*|.  {
                             tacit::lexer::report_stray(yyextra->match, yyextra->diagnostics);
                             yyterminate();
                           }

%%

std::vector<tacit::grammar::Formula> tacit::lexer::read_formulas(const SourceFile& line,
                                                                 Diagnostics& diagnostics) {
  ExpressionScan scan{diagnostics};
  run_scanner(scan, whole_of(line), yylex_init_extra, yy_scan_bytes, yylex, yylex_destroy);
  scan.add_end(grammar::ExpressionKind::YYEOF);
  std::vector<grammar::Formula> formulas;
  grammar::ExpressionTokens unread{{scan.tokens}};
  if (!diagnostics.has_errors()) grammar::ExpressionParser(unread, formulas, diagnostics).parse();
  if (diagnostics.has_errors()) formulas.clear();
  return formulas;
}
