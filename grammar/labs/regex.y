// Regular expressions. Repetition binds most tightly, then concatenation, then union.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {RegexParser}
%define api.token.constructor
%define api.token.raw
%define api.value.type variant
%define api.value.automove
%define api.location.type {tacit::Location}
%define parse.error custom
%locations
%param {RegexTokens& tokens}
%parse-param {Regex& regex} {Diagnostics& diagnostics}

%code requires {
#include "grammar/parsing.h"
#include "grammar/labs/regex_tree.h"
#include "support/diagnostics.h"
namespace tacit::grammar {
struct RegexTokens;
}
}

%code provides {
namespace tacit::grammar {
using RegexKind = RegexParser::token;
using RegexToken = Token<RegexParser::token_kind_type>;
struct RegexTokens : Unread<RegexParser> {};
}
}

%code {
#include "grammar/labs/regex_literals.h"

namespace {
using namespace tacit::grammar;

auto yylex(RegexTokens& tokens) { return tokens.next(); }

// A list of one needs no node of its own.
RegexId add_list(Regex& regex, auto list) {
  return list.parts.size() == 1 ? list.parts.front() : regex.add(std::move(list));
}
}
}

%token SYMBOL CLASS EPSILON NOTHING COUNTS BAR "|" STAR "*" PLUS "+" QUESTION "?" OPEN "(" CLOSE ")"
%nterm <RegexId> expression factor
%nterm <Choice> alternatives
%nterm <Sequence> sequence

%%

whole: expression                { regex.root = $1; }

expression: alternatives         { $$ = add_list(regex, $1); }

alternatives:
  sequence                       { $$.parts = {add_list(regex, $1)}; }
| alternatives "|" sequence      { $$ = $1; $$.parts.push_back(add_list(regex, $3)); }

sequence:
  %empty                         { $$ = {}; }
| sequence factor                { $$ = $1; $$.parts.push_back($2); }

factor:
  SYMBOL                         { $$ = regex.add(OneOf{{symbol_in(@1.text())}}); }
| CLASS                          { $$ = regex.add(class_in(@1, diagnostics)); }
| EPSILON                        { $$ = regex.add(Sequence{}); }
| NOTHING                        { $$ = regex.add(OneOf{}); }
| "(" expression ")"             { $$ = $2; }
| factor "*"                     { $$ = regex.add(Repeat{$1, {0}}); }
| factor "+"                     { $$ = regex.add(Repeat{$1, {1}}); }
| factor "?"                     { $$ = regex.add(Repeat{$1, {0, 1}}); }
| factor COUNTS                  { $$ = regex.add(Repeat{$1, counts_in(@2, diagnostics)}); }

%%

void RegexParser::report_syntax_error(const context& context) const {
  const Location found = context.location();
  diagnostics.error(found, context.token() == symbol_kind::S_YYEOF   ? "a '(' is never closed"
                           : context.token() == symbol_kind::S_CLOSE ? "this ')' closes nothing"
                                                                     : "there is nothing here to repeat");
}

void RegexParser::error(const Location& where, const std::string& message) {
  diagnostics.error(where, message);
}
