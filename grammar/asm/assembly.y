// One line of MASM, TASM or emu8086. No word is reserved: lexer/asm has told by its place whether a
// word is a label, a mnemonic, a directive or an operator.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {AsmParser}
%define api.token.constructor
%define api.token.raw
%define api.value.type variant
%define api.value.automove
%define api.location.type {tacit::Location}
%define parse.error custom
%define parse.lac full
%locations
%param {AsmTokens& tokens}
%parse-param {AsmLine& line} {Diagnostics& diagnostics}

%code requires {
#include "grammar/parsing.h"
#include "support/diagnostics.h"
#include "x86/assembler/statements.h"
namespace tacit::grammar {
struct AsmTokens;
using AsmLine = std::vector<decltype(x86::masm::Statement::node)>;
}
}

%code provides {
namespace tacit::grammar {
using AsmKind = AsmParser::token;
struct AsmToken : x86::masm::Word {
  AsmParser::token_kind_type kind{};
  bool follows_space = false;
};
struct AsmTokens {
  std::span<const AsmToken> rest;
  Location end;  // of the line
};
}
}

%code {
#include "support/text.h"
#include "x86/assembler/words.h"

using namespace tacit;
using namespace tacit::x86::masm;
using grammar::AsmParser;

namespace {

AsmParser::symbol_type yylex(grammar::AsmTokens& tokens) {
  if (tokens.rest.empty()) return {AsmParser::token::YYEOF, tokens.end};
  const grammar::AsmToken& token = tokens.rest.front();
  tokens.rest = tokens.rest.subspan(1);
  return {token.kind, Word{token}, token.where};
}

Expression leaf(Operator op, Word word) { return {op, word.where, word.text}; }

template <class... Operands>
Expression node(Operator op, Location where, Operands... operands) {
  Expression made{op, where};
  (made.operands.push_back(std::move(operands)), ...);
  return made;
}

// No index changes what TYPE and its like say of a variable.
Expression indexed(Expression base, Expression index, Location where) {
  using enum Operator;
  for (const Operator op : {type, size, length, size_of, length_of, seg}) {
    if (base.op == op) return base;
  }
  const Location inside = index.where;
  return node(add, where, std::move(base), node(brackets, inside, std::move(index)));
}

Operator named(Word word) { return operator_named(lower_case(word.text)).value(); }

// Any other word in its place is the name of a structure.
Directive directive(std::optional<Word> name, Word word, Expressions operands) {
  return {directive_named(lower_case(word.text)).value_or(DirectiveKind::instance), word, name, std::move(operands)};
}

}  // namespace
}

%token YYEOF 0 "the end of the line"
%token <x86::masm::Word>
  NAME "a name" NUMBER "a number" STRING "a string" UNREADABLE "a mistake"
  LABEL "a label" PREFIX "a prefix" MNEMONIC "a mnemonic" DIRECTIVE "a directive"
  ATTRIBUTED "a directive with attributes"
  COMMA "," COLON ":" DOT "." QUESTION "?" PLUS "+" MINUS "-" STAR "*" SLASH "/"
  OPEN_ROUND "(" CLOSE_ROUND ")" OPEN_SQUARE "[" CLOSE_SQUARE "]" OPEN_ANGLE "<" CLOSE_ANGLE ">"
  DUP "DUP" PTR "PTR" SHORT "SHORT" NOT "NOT" AND "AND" OR "OR" COMPARISON "a comparison"
  PRODUCT "an operator" UNARY "an operator such as OFFSET"

%type <x86::masm::Expression> expression atom item field attribute
%type <x86::masm::Expressions> operands items fields attributes
%type <std::optional<x86::masm::Word>> name

%precedence "SHORT"
%left "OR"
%left "AND"
%precedence "NOT"
%left COMPARISON
%left "+" "-" "[" "(" "."
%left "*" "/" PRODUCT
%precedence NEGATIVE
%right "PTR" UNARY
%left ":"

%%

line
  : front
  | front MNEMONIC operands              { line.emplace_back(Operation{$2, $3}); }
  | front name DIRECTIVE operands        { line.emplace_back(directive($2, $3, $4)); }
  | front name ATTRIBUTED attributes     { line.emplace_back(directive($2, $3, $4)); }
  ;

front
  : %empty
  | front LABEL                          { line.emplace_back(Label{$2}); }
  | front PREFIX                         { line.emplace_back(Operation{$2}); }
  ;

name
  : %empty                               {}
  | NAME                                 { $$ = $1; }
  ;

attributes
  : %empty                               {}
  | attributes attribute                 { $$ = $1; $$.push_back($2); }
  | attributes ","                       { $$ = $1; }
  | attributes ":"                       { $$ = $1; }
  ;

attribute : atom                         { $$ = $1; } ;

operands
  : %empty                               {}
  | items                                { $$ = $1; }
  ;

items
  : item                                 { $$.push_back($1); }
  | items "," item                       { $$ = $1; $$.push_back($3); }
  ;

item
  : expression                           { $$ = $1; }
  | expression "DUP" item                { $$ = node(Operator::dup, @$, $1, $3); }
  | "DUP" item                           { $$ = node(Operator::dup, @$, Expression{Operator::uninitialised, @1}, $2); }
  | "<" fields ">"                       { $$ = {Operator::record, @$, {}, $2}; }
  ;

fields
  : field                                { $$.push_back($1); }
  | fields "," field                     { $$ = $1; $$.push_back($3); }
  ;

field
  : %empty                               { $$ = {Operator::uninitialised, @$}; }
  | item                                 { $$ = $1; }
  ;

// Brackets add, so that -2[BP] is -2 + [BP].
expression
  : atom                                 { $$ = $1; }
  | "(" operands ")"                     { $$ = {Operator::list, @$, {}, $2}; }
  | "[" expression "]"                   { $$ = node(Operator::brackets, @$, $2); }
  | "[" expression "]" atom              { $$ = node(Operator::add, @$, node(Operator::brackets, @2, $2), $4); }
  | expression "[" expression "]"        { $$ = indexed($1, $3, @$); }
  | expression "(" expression ")"        { $$ = node(Operator::add, @$, $1, $3); }
  | expression "." expression            { $$ = node(Operator::add, @$, $1, $3); }
  | expression "+" expression            { $$ = node(Operator::add, @$, $1, $3); }
  | expression "-" expression            { $$ = node(Operator::subtract, @$, $1, $3); }
  | expression "*" expression            { $$ = node(Operator::multiply, @$, $1, $3); }
  | expression "/" expression            { $$ = node(Operator::divide, @$, $1, $3); }
  | expression ":" expression            { $$ = node(Operator::segment, @$, $1, $3); }
  | expression "PTR" expression          { $$ = node(Operator::ptr, @$, $1, $3); }
  | expression PRODUCT expression        { $$ = node(named($2), @$, $1, $3); }
  | expression COMPARISON expression     { $$ = node(named($2), @$, $1, $3); }
  | expression "AND" expression          { $$ = node(Operator::and_, @$, $1, $3); }
  | expression "OR" expression           { $$ = node(named($2), @$, $1, $3); }
  | "+" expression %prec NEGATIVE        { $$ = $2; }
  | "-" expression %prec NEGATIVE        { $$ = node(Operator::negate, @$, $2); }
  | "NOT" expression                     { $$ = node(Operator::not_, @$, $2); }
  | "SHORT" expression                   { $$ = node(Operator::short_, @$, $2); }
  | UNARY expression                     { $$ = node(named($1), @$, $2); }
  ;

atom
  : NAME                                 { $$ = leaf(Operator::name, $1); }
  | NUMBER                               { $$ = leaf(Operator::number, $1); }
  | STRING                               { $$ = leaf(Operator::string, $1); }
  | "?"                                  { $$ = leaf(Operator::uninitialised, $1); }
  ;

%%

void AsmParser::report_syntax_error(const context& at) const {
  std::vector<std::string> expected = expected_names<AsmParser>(at);
  const auto expects = [&](std::string_view name) { return std::count(expected.begin(), expected.end(), name) > 0; };
  // The operators go without saying.
  if (expects(",") || expects("]") || expects(")")) {
    std::erase_if(expected, [](const std::string& name) { return !is_among(name, ", ] ) >"); });
  } else if (expects("a name")) {
    expected = {"an operand"};
  }
  std::string message = syntax_error_message(expected, at.location());
  if (at.token() == symbol_kind::S_YYEOF) message.replace(message.rfind("file"), std::string::npos, "line");
  diagnostics.error(at.location(), std::move(message));
}

void AsmParser::error(const Location& where, const std::string& message) {
  diagnostics.error(where, message);
}
