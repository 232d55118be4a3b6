// The grammar of .tac files. A statement ends at a semicolon or at the end of its line.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {TacParser}
%define api.token.constructor
%define api.token.raw
%define api.value.type variant
%define api.value.automove
%define api.location.type {tacit::Location}
%define parse.error custom
%define parse.lac full
%locations
%param {TacTokens& tokens}
%parse-param {ir::listing::Listing& listing} {Diagnostics& diagnostics}

%code requires {
#include "grammar/parsing.h"
#include "ir/listing.h"
namespace tacit::grammar {
struct TacTokens;
}
}

%code provides {
namespace tacit::grammar {
using TacKind = TacParser::token;
using TacToken = Token<TacParser::token_kind_type>;
struct TacTokens : Unread<TacParser> {};
}
}

%code {
#include "grammar/tac_literals.h"

using namespace tacit::ir;
using namespace tacit::ir::listing;

namespace {

auto yylex(tacit::grammar::TacTokens& tokens) { return tokens.next(); }

}  // namespace
}

%token NAME "a name" NUMBER "a number" CHARACTER "a character" STRING "a string"
%token END_OF_STATEMENT "the end of the statement" UNREADABLE "a mistake" LINE_NUMBER "a line number"

%token AUTO "auto" BYTES "bytes" CALL "call" CHAR "char" CONST "const" ENDFUNC "endfunc"
%token EXTERN "extern" FUNC "func" GOTO "goto" IF "if" IF_FALSE "ifFalse" INT "int" LONG "long"
%token PARAM "param" RETURN "return" UNSIGNED "unsigned" VOID "void"
%token HALT "halt" PRINT "print" PUSH "PushParam" READ "read"

%token OPEN_ROUND "(" CLOSE_ROUND ")" OPEN_SQUARE "[" CLOSE_SQUARE "]" OPEN_CURLY "{"
%token CLOSE_CURLY "}" COMMA "," COLON ":" DOT "." ELLIPSIS "..."
%token ASSIGN "=" PLUS "+" MINUS "-" STAR "*" AMPERSAND "&" TILDE "~" NOT "!"
%token OPERATOR "an operator"

%type <ir::listing::Statement::Node> statement
%type <ir::listing::Declare> declaration declared
%type <ir::listing::Keeping> keeping
%type <ir::listing::Parameter> parameter
%type <std::vector<ir::listing::Parameter>> parameters optional_parameters
%type <ir::listing::ResultType> result_type
%type <ir::listing::Item> item
%type <std::vector<ir::listing::Item>> items
%type <ir::listing::Value> value
%type <ir::listing::CallOf> call
%type <ir::listing::Infix> infix
%type <ir::listing::Conversion> conversion
%type <ir::listing::Reference> reference
%type <std::variant<ir::listing::Term, ir::listing::Infix>> condition bare_condition
%type <ir::listing::Term> term named
%type <ir::listing::Number> number negative integer
%type <ir::Width> type
%type <ir::listing::Label> target bare_target
%type <bool> if

%%

listing
  : %empty
  | listing NAME ":"                     { listing.push_back({Label{@2, std::string(@2.text())}, @2}); }
  | listing LINE_NUMBER                  { listing.push_back({Label{@2}, @2}); }
  | listing statement END_OF_STATEMENT   { listing.push_back({$2, @2}); }
  | listing END_OF_STATEMENT
  | listing error END_OF_STATEMENT       { yyerrok; }
  ;

statement
  : NAME "=" value                       { $$ = Assign{@1, $3}; }
  | reference "=" item                   { $$ = StoreTo{$1, $3}; }
  | "goto" target                        { $$ = Goto{$2}; }
  | if condition "goto" target           { $$ = IfGoto{$1, $2, $4}; }
  | "param" term                         { $$ = Pass{$2}; }
  | "PushParam" term                     { $$ = Pass{$2, true}; }
  | "print" term                         { $$ = Print{$2}; }
  | "print" "(" term ")"                 { $$ = Print{$3}; }
  | "print" STRING                       { $$ = Print{tac_string(@2, diagnostics)}; }
  | "read" NAME                          { $$ = Read{@2}; }
  | "read" "(" NAME ")"                  { $$ = Read{@3}; }
  | "halt"                               { $$ = Halt{}; }
  | call                                 { $$ = $1; }
  | "return"                             { $$ = ReturnOf{}; }
  | "return" term                        { $$ = ReturnOf{$2}; }
  | "func" result_type NAME optional_parameters { $$ = BeginFunction{$2, @3, $4}; }
  | "endfunc" NAME                       { $$ = EndFunction{}; }
  | "endfunc"                            { $$ = EndFunction{}; }
  | "extern" NAME                        { $$ = Declare{Keeping::outside, Width::word, @2}; }
  | declaration                          { $$ = $1; }
  | keeping declaration                  { Declare node = $2; node.keeping = $1; $$ = node; }
  ;

target
  : bare_target
  | "(" bare_target ")"                  { $$ = $2; }
  ;

bare_target
  : NAME                                 { $$ = {@1, std::string(@1.text())}; }
  | NUMBER                               { $$ = {@1}; }
  ;

if
  : "if"                                 { $$ = true; }
  | "ifFalse"                            { $$ = false; }
  ;

condition
  : bare_condition
  | "(" bare_condition ")"               { $$ = $2; }
  ;

bare_condition
  : term                                 { $$ = $1; }
  | infix                                { $$ = $1; }
  | term "=" term                        { $$ = Infix{false, $1, @2, $3}; }
  ;

// ---- Declarations

result_type
  : %empty                               { $$ = Inferred{}; }
  | "void"                               { $$ = std::optional<Width>(); }
  | "int"                                { $$ = std::optional(Width::word); }
  | "long"                               { $$ = std::optional(Width::dword); }
  ;

optional_parameters
  : %empty                               {}
  | "(" ")"                              {}
  | "(" parameters ")"                   { $$ = $2; }
  ;

parameters
  : parameter                            { $$ = {$1}; }
  | parameters "," parameter             { $$ = $1; $$.push_back($3); }
  ;

parameter
  : NAME                                 { $$ = {@1}; }
  | "int" NAME                           { $$ = {@2}; }
  | "long" NAME                          { $$ = {@2, Width::dword}; }
  | "..." NAME                           { $$ = {@2, Width::word, true}; }
  ;

declaration
  : declared
  | declared "=" item                    { $$ = $1; $$.initial = {$3}; }
  | declared "=" "{" items "}"           { $$ = $1; $$.initial = $4; }
  | declared "=" STRING                  { $$ = $1; $$.initial = tac_string(@3, diagnostics); }
  ;

declared
  : type NAME                            { $$ = {{}, $1, @2}; }
  | type NAME "[" number "]"             { $$ = {{}, $1, @2, Length{$4}}; }
  | type NAME "[" number "bytes" "]"     { $$ = {{}, $1, @2, Length{$4, true}}; }
  ;

keeping
  : "auto"                               { $$ = Keeping::automatic; }
  | "const"                              { $$ = Keeping::constant; }
  ;

type
  : "char"                               { $$ = Width::byte; }
  | "int"                                { $$ = Width::word; }
  | "long"                               { $$ = Width::dword; }
  ;

items
  : item                                 { $$ = {$1}; }
  | items "," item                       { $$ = $1; $$.push_back($3); }
  ;

item
  : term                                 { $$ = {std::nullopt, $1}; }
  | "(" type ")" integer                 { $$ = {$2, $4}; }
  ;

// ---- Values

value
  : term                                 { $$ = $1; }
  | "-" named                            { $$ = Prefixed{@1, $2}; }
  | "-" negative                         { $$ = Prefixed{@1, $2}; }
  | "~" term                             { $$ = Prefixed{@1, $2}; }
  | "!" term                             { $$ = Prefixed{@1, $2}; }
  | infix                                { $$ = $1; }
  | conversion                           { $$ = $1; }
  | "unsigned" conversion                { Conversion node = $2; node.is_unsigned = true; $$ = node; }
  | reference                            { $$ = $1; }
  | call                                 { $$ = $1; }
  ;

infix
  : term operator term                   { $$ = {false, $1, @2, $3}; }
  | "unsigned" term operator term        { $$ = {true, $2, @3, $4}; }
  ;

operator : OPERATOR | "+" | "-" | "*" | "&" ;

conversion
  : "(" type ")" term                    { $$ = {false, $2, $4}; }
  | "(" type ")" term "*" term           { $$ = {false, $2, $4, $6}; }
  ;

call
  : "call" NAME                          { $$ = {@2}; }
  | "call" NAME "," number               { $$ = {@2, $4}; }
  | "call" NAME number                   { $$ = {@2, $3}; }
  ;

reference
  : NAME "[" term "]"                    { $$ = Element{@1, $3}; }
  | NAME "[" term "+" number "]"         { $$ = Element{@1, $3, $5.value}; }
  | NAME "[" term "-" number "]"         { $$ = Element{@1, $3, -$5.value}; }
  | "*" term                             { $$ = Pointee{$2}; }
  | "*" "(" term "+" term ")"            { $$ = Pointee{$3, $5}; }
  ;

term
  : named
  | integer                              { $$ = $1; }
  ;

named
  : NAME                                 { $$ = Name{@1}; }
  | "&" NAME                             { $$ = AddressOfName{@$, @2}; }
  | "&" NAME "[" integer "]"             { $$ = AddressOfName{@$, @2, $4.value}; }
  ;

integer : number | negative ;

negative
  : "-" number                           { $$ = $2; $$.where = @$; $$.value = -$$.value; }
  ;

number
  : NUMBER                               { $$ = tac_number(@1, diagnostics); }
  | CHARACTER                            { $$ = tac_number(@1, diagnostics); }
  ;

%%

void tacit::grammar::TacParser::report_syntax_error(const context& at) const {
  if (at.token() == symbol_kind::S_UNREADABLE) return;  // the scanner has said why
  std::vector<std::string> expected = expected_names<TacParser>(at);
  // Where a number can stand, its sign and its other spellings go without saying.
  if (std::erase(expected, "a character") > 0) {
    std::erase_if(expected, [](const std::string& name) { return name != "a name" && name != "a number"; });
  }
  diagnostics.error(at.location(), syntax_error_message(expected, at.location()));
}

void tacit::grammar::TacParser::error(const Location& where, const std::string& message) {
  diagnostics.error(where, message);
}
