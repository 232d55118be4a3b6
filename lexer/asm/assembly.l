/* The tokens of assembly language. Every word is a name for now. A character that starts no token is
   a mistake only if its line is assembled, which a title or a false IF is not. */
%option reentrant prefix="assembly_" extra-type="AsmScan*"
%option noyywrap nounput noinput nodefault never-interactive 8bit

%top{
#include "lexer/asm/tokens.h"
#include "lexer/scanning.h"

using Kind = tacit::grammar::AsmKind;

struct AsmScan {
  tacit::Location match;
  std::vector<tacit::lexer::AsmTokens> lines{1};

  void add(tacit::grammar::AsmParser::token_kind_type kind) {
    const bool follows_space = lines.back().empty() || lines.back().back().where.end < match.begin;
    lines.back().push_back({{match.text(), match}, kind, follows_space});
  }
  // A dot that touches an operand selects a field. Any other starts a name.
  bool touches_operand() const {
    if (lines.back().empty() || lines.back().back().where.end < match.begin) return false;
    const auto before = lines.back().back().kind;
    return before == Kind::NAME || before == Kind::CLOSE_SQUARE || before == Kind::CLOSE_ROUND;
  }
};

#define YY_USER_ACTION yyextra->match = {yyextra->match.file, yyextra->match.end, yyextra->match.end + std::uint32_t(yyleng)};
#define ADD(kind) yyextra->add(Kind::kind)
}

LETTER [A-Za-z_@$?]|[\xC3-\xDF][\x80-\xBF]
WORD   ({LETTER})({LETTER}|[0-9])*
HEX    [0-9A-Fa-f_]
WIDE   [\xC0-\xFF][\x80-\xBF]*

%%

([ \t\f\v\x1A]|\xC2\xA0)+     ;
";".*|"//".*                  ;
"\\"[ \t]*(";".*)?\n          ;
\n                            { if (!yyextra->lines.back().empty()) yyextra->lines.emplace_back(); }

"?"                           ADD(QUESTION);
{WORD}|"="                    ADD(NAME);
"."[A-Za-z_@$0-9?]+           {
                                if (yyextra->touches_operand()) {
                                  yyless(1);
                                  yyextra->match.end = yyextra->match.begin + 1;
                                  ADD(DOT);
                                } else {
                                  ADD(NAME);
                                }
                              }
[0-9][0-9_]*[BbDdOoQqTtYy]?   ADD(NUMBER);
[0-9]{HEX}*[Hh]|0[Xx]{HEX}+[Hh]?   ADD(NUMBER);
[0-9][0-9A-Za-z_]*            ADD(NAME);  /* to emu8086; or a number in another radix, or a slip */
[0-9]+"."[0-9]+([eE][-+]?[0-9]+)?  ADD(NUMBER);
'([^'\n]|'')*'                ADD(STRING);
\"([^"\n]|\"\")*\"            ADD(STRING);

","                           ADD(COMMA);
":"                           ADD(COLON);
"."                           ADD(DOT);
"+"                           ADD(PLUS);
"-"                           ADD(MINUS);
"*"                           ADD(STAR);
"/"                           ADD(SLASH);
"("                           ADD(OPEN_ROUND);
")"                           ADD(CLOSE_ROUND);
"["                           ADD(OPEN_SQUARE);
"]"                           ADD(CLOSE_SQUARE);
"<"|"{"                       ADD(OPEN_ANGLE);
">"|"}"                       ADD(CLOSE_ANGLE);
{WIDE}|.                      ADD(UNREADABLE);

%%

std::vector<tacit::lexer::AsmTokens> tacit::lexer::scan_assembly(const SourceFile& file) {
  AsmScan scan;
  run_scanner(scan, whole_of(file), yylex_init_extra, yy_scan_bytes, yylex, yylex_destroy);
  if (scan.lines.back().empty()) scan.lines.pop_back();
  return std::move(scan.lines);
}
