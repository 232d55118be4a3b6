// A line of expressions and assignments. The operators bind as they do in C.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {ExpressionParser}
%define api.token.constructor
%define api.token.raw
%define api.value.type variant
%define api.location.type {tacit::Location}
%define parse.error custom
%define parse.lac full
%locations
%param {ExpressionTokens& tokens}
%parse-param {std::vector<Formula>& formulas} {Diagnostics& diagnostics}

%code requires {
#include "grammar/labs/expression_tree.h"
#include "grammar/parsing.h"
#include "support/diagnostics.h"
namespace tacit::grammar {
struct ExpressionTokens;
}
}

%code provides {
namespace tacit::grammar {
using ExpressionKind = ExpressionParser::token;
using ExpressionToken = Token<ExpressionParser::token_kind_type>;
struct ExpressionTokens : Unread<ExpressionParser> {};
}
}

%code {
#include <algorithm>

using Op = tacit::ir::BinaryOp;

#define ADD(...) formulas.back().terms.add({__VA_ARGS__})

namespace {
auto yylex(tacit::grammar::ExpressionTokens& tokens) { return tokens.next(); }
}
}

%token NUMBER "a number" NAME "a name" OPEN "(" CLOSE ")" ASSIGN "=" SEMICOLON ";"
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" PERCENT "%" SHIFT_LEFT "<<" SHIFT_RIGHT ">>"
%token LESS "<" GREATER ">" AMPERSAND "&"
%nterm <TermId> term

%left "&"
%left "<" ">"
%left "<<" ">>"
%left "+" "-"
%left "*" "/" "%"
%precedence SIGN

%%

line: statement | line ";" statement

statement:
  %empty
| start term
| start NAME "=" term        { formulas.back().target = @2.text(); }

start: %empty                { formulas.emplace_back(); }

term:
  NUMBER                     { $$ = ADD(Numeral{std::string(@1.text())}, @1); }
| NAME                       { $$ = ADD(Unknown{std::string(@1.text())}, @1); }
| "(" term ")"               { $$ = $2; }
| "+" term %prec SIGN        { $$ = $2; }
| "-" term %prec SIGN        { $$ = ADD(Negation{$2}, @1); }
| term "*" term              { $$ = ADD(Combination{Op::multiply, $1, $3}, @2); }
| term "/" term              { $$ = ADD(Combination{Op::divide, $1, $3}, @2); }
| term "%" term              { $$ = ADD(Combination{Op::remainder, $1, $3}, @2); }
| term "+" term              { $$ = ADD(Combination{Op::add, $1, $3}, @2); }
| term "-" term              { $$ = ADD(Combination{Op::subtract, $1, $3}, @2); }
| term "<<" term             { $$ = ADD(Combination{Op::shift_left, $1, $3}, @2); }
| term ">>" term             { $$ = ADD(Combination{Op::shift_right, $1, $3}, @2); }
| term "<" term              { $$ = ADD(Combination{Op::less, $1, $3}, @2); }
| term ">" term              { $$ = ADD(Combination{Op::greater, $1, $3}, @2); }
| term "&" term              { $$ = ADD(Combination{Op::bit_and, $1, $3}, @2); }

%%

void tacit::grammar::ExpressionParser::report_syntax_error(const context& context) const {
  const std::vector<std::string> names = expected_names<ExpressionParser>(context);
  const auto expects = [&](const char* name) { return std::count(names.begin(), names.end(), name) > 0; };
  const char* const wanted = expects("a number") ? "an operand" : expects(")") ? "an operator or ')'" : "an operator";
  const std::string found(context.location().text());
  diagnostics.error(context.location(), std::string("expected ") + wanted +
                                (found.empty() ? " before the end of the line" : " before '" + found + "'"));
}

void tacit::grammar::ExpressionParser::error(const Location& where, const std::string& message) {
  diagnostics.error(where, message);
}
