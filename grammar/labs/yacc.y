// The grammar of yacc and bison files. Only what shapes the tables is kept: code, types and options
// are read and passed over.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {YaccParser}
%define api.token.constructor
%define api.token.raw
%define api.value.type variant
%define api.value.automove
%define api.location.type {tacit::Location}
%define parse.error custom
%define parse.lac full
%locations
%param {YaccTokens& tokens}
%parse-param {YaccRules& rules} {Diagnostics& diagnostics}

%code requires {
#include "grammar/parsing.h"
#include "grammar/labs/yacc_rules.h"
namespace tacit::grammar {
struct YaccTokens;
}
}

%code provides {
namespace tacit::grammar {
using YaccKind = YaccParser::token;
using YaccToken = Token<YaccParser::token_kind_type>;
struct YaccTokens : Unread<YaccParser> {};
}
}

%code {
namespace {
auto yylex(tacit::grammar::YaccTokens& tokens) { return tokens.next(); }
}
}

%token NAME "a name" LEFT_SIDE "a rule" CHARACTER "a character" STRING "a string" NUMBER "a number"
%token TAG "a type" CODE "a block of code" REFERENCE "a name in brackets" UNREADABLE "a mistake"
%token TOKEN "%token" LEFT "%left" RIGHT "%right" NONASSOC "%nonassoc" PRECEDENCE "%precedence"
%token START "%start" DEFAULT_PREC "%default-prec" NO_DEFAULT_PREC "%no-default-prec"
%token PREC "%prec" EMPTY "%empty"
%token GLR_HINT "%dprec" EXPECT "%expect" OPTION "a directive"
%token SECTION "%%" SEMICOLON ";" BAR "|" EQUALS "=" COLON ":"

%type <Word> symbol name string
%type <Associativity> associativity
%type <std::optional<Word>> alias
%type <bool> is_zero
%type <std::vector<Location>> option_values

%%

file
  : declarations "%%" rules
  ;

declarations
  : %empty
  | declarations declaration
  | declarations "%expect" NUMBER    { rules.expect(@2, @3); }
  | declarations ";"
  ;

declaration
  : "%token" token_list
  | level level_list
  | "%start" name                    { rules.set_start($2, @2); }
  | "%default-prec"                  { rules.written.rules_take_precedence = true; }
  | "%no-default-prec"               { rules.written.rules_take_precedence = false; }
  | OPTION option_values             { rules.take_directive(@1, $2); }
  ;

token_list
  : %empty
  | token_list TAG
  | token_list name is_zero alias    { rules.written.tokens.push_back({$2, $4, $3, @2}); }
  | token_list CHARACTER is_zero alias
                                     { rules.written.tokens.push_back({rules.quoted(@2), $4, $3, @2}); }
  ;

is_zero
  : %empty                           { $$ = false; }
  | NUMBER                           { $$ = @1.text().find_first_not_of("0xX") == std::string::npos; }
  ;

alias
  : %empty                           {}
  | string                           { $$ = $1; }
  ;

level
  : associativity                    { rules.written.levels.push_back({$1}); }
  ;

associativity
  : "%left"                          { $$ = Associativity::left; }
  | "%right"                         { $$ = Associativity::right; }
  | "%nonassoc"                      { $$ = Associativity::neither; }
  | "%precedence"                    { $$ = Associativity::unspecified; }
  ;

level_list
  : %empty
  | level_list TAG
  | level_list symbol is_zero        { rules.add_to_level($2, @2); }
  ;

option_values
  : %empty                           {}
  | option_values option_value       { $$ = $1; $$.push_back(@2); }
  ;

option_value : NAME | CHARACTER | STRING | NUMBER | TAG | CODE | "=" ;

// Semicolons are optional, so it is a name and a colon that start the next rule.
rules
  : %empty
  | rules rule
  | rules declaration ";"
  ;

rule
  : left_side alternatives
  ;

left_side
  : LEFT_SIDE reference ":"          { rules.start_rule(@1); }
  ;

alternatives
  : alternative
  | closed
  ;

closed
  : alternative ";"
  | closed ";"
  ;

alternative
  : %empty
  | alternatives "|"                 { rules.start_alternative(@2); }
  | alternative symbol reference     { rules.add_symbol($2, @2); }
  | alternative action reference     { rules.add_action(); }
  | alternative "%prec" symbol       { rules.set_precedence($3, @3); }
  | alternative "%empty"             { rules.add_empty(@2); }
  | alternative "%dprec" NUMBER
  | alternative "%dprec" TAG
  | alternative "%expect" NUMBER
  ;

action : CODE | TAG CODE | "=" CODE ;

reference : %empty | REFERENCE ;

symbol
  : name
  | string
  | CHARACTER                        { $$ = rules.quoted(@1); }
  ;

name
  : NAME                             { $$ = {std::string(@1.text())}; }
  ;

string
  : STRING                           { $$ = rules.quoted(@1); }
  ;

%%

void tacit::grammar::YaccParser::report_syntax_error(const context& at) const {
  if (at.token() == symbol_kind::S_UNREADABLE) return;  // the scanner has said why
  diagnostics.error(at.location(), syntax_error_message(expected_names<YaccParser>(at), at.location()));
}

void tacit::grammar::YaccParser::error(const Location& where, const std::string& message) {
  diagnostics.error(where, message);
}
