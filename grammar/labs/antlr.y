// The grammar of ANTLR 4 files. Labels, arguments, options and actions are read and passed over, and
// of a lexer rule only its name matters.
%require "3.8"
%skeleton "lalr1.cc"
%expect 0
%define api.namespace {tacit::grammar}
%define api.parser.class {AntlrParser}
%define api.token.constructor
%define api.token.raw
%define api.value.type variant
%define api.value.automove
%define api.location.type {tacit::Location}
%define parse.error custom
%define parse.lac full
%locations
%param {AntlrTokens& tokens}
%parse-param {AntlrRules& rules} {Diagnostics& diagnostics}

%code requires {
#include "grammar/labs/antlr_rules.h"
#include "grammar/parsing.h"
#include "support/diagnostics.h"
namespace tacit::grammar {
struct AntlrTokens;
}
}

%code provides {
namespace tacit::grammar {
using AntlrKind = AntlrParser::token;
using AntlrToken = Token<AntlrParser::token_kind_type>;
struct AntlrTokens : Unread<AntlrParser> {};
}
}

%code {
namespace {

auto yylex(tacit::grammar::AntlrTokens& tokens) { return tokens.next(); }

// The first character of a mark: a loop that is not greedy has the same language.
tacit::grammar::Piece mark(tacit::Location where) {
  return {{std::string(where.text().substr(0, 1))}, where.text() == "|"};
}

}  // namespace
}

%token RULE_NAME "a rule's name" TOKEN_NAME "a token's name" LITERAL "a literal"
%token ACTION "an action" PREDICATE "a predicate" BRACKETS "a text in brackets" SUFFIX "a suffix"
%token NUMBER "a number" UNREADABLE "a mistake"
%token GRAMMAR "grammar" IMPORT "import" MODE "mode" FRAGMENT "fragment" THROWS "throws"
%token COLON ":" SEMICOLON ";" BAR "|" OPEN "(" CLOSE ")" COMMA "," ASSIGN "=" HASH "#"
%token NOT "~" DOT "." RANGE ".." ARROW "->"

%type <Word> terminal
%type <std::vector<Word>> set terminals
%type <LexerRule> lexer_rule
%type <std::vector<Location>> lexer_items
%type <bool> is_fragment

%%

file
  : %empty
  | file "grammar" name ";"
  | file "mode" name ";"
  | file "import" imports ";"        { if (!rules.first_import) rules.first_import = @2; }
  | file parser_rule
  | file lexer_rule                  { rules.lexer_rules.push_back($2); }
  | file BRACKETS ACTION             // catch
  | file ACTION                      // finally, options, tokens, channels and @members
  ;

name : RULE_NAME | TOKEN_NAME ;

imports : name | imports "," name | imports "=" name ;

parser_rule
  : left_side attributes ":" elements ";"
  ;

left_side
  : RULE_NAME                        { rules.parser_rules.push_back({{{std::string(@1.text())}}, {}, @1}); }
  ;

attributes
  : %empty
  | attributes BRACKETS              // arguments, returns and locals
  | attributes ACTION
  | attributes "throws" imports
  ;

elements
  : %empty
  | elements piece
  | elements name "="
  | elements "#" name
  | elements BRACKETS
  | elements ACTION
  | elements PREDICATE               { if (!rules.first_predicate) rules.first_predicate = @2; }
  ;

piece
  : RULE_NAME                        { rules.parser_rules.back().right.push_back({{std::string(@1.text())}}); }
  | terminal                         { rules.parser_rules.back().right.push_back({$1}); }
  | mark                             { rules.parser_rules.back().right.push_back(mark(@1)); }
  | "."                              { rules.parser_rules.back().right.push_back({{"~"}}); }
  | "~" set                          { rules.parser_rules.back().right.push_back({.word = {"~"}, .choices = $2}); }
  ;

mark : "(" | ")" | "|" | SUFFIX ;

set
  : terminal                         { $$ = {$1}; }
  | "(" terminals ")"                { $$ = $2; }
  ;

terminals
  : terminal                         { $$ = {$1}; }
  | terminals "|" terminal           { $$ = $1; $$.push_back($3); }
  ;

terminal
  : TOKEN_NAME                       { $$ = {std::string(@1.text())}; }
  | LITERAL                          { $$ = antlr_literal(@1); }
  ;

lexer_rule
  : is_fragment TOKEN_NAME attributes ":" lexer_items ";"
                                     {
                                       const std::vector<Location> items = $5;
                                       $$ = {@2, std::nullopt, !$1};
                                       for (std::size_t i = 1; i < items.size(); ++i) {
                                         const std::string_view command = items[i - 1].text() == "->" ? items[i].text() : "";
                                         if (command == "skip" || command == "channel" || command == "more") $$.reaches_parser = false;
                                       }
                                       const bool is_alone = items.size() == 1 || (items.size() > 1 && items[1].text() == "->");
                                       if (is_alone && items[0].text().starts_with('\'')) $$.literal = antlr_literal(items[0]);
                                     }
  ;

is_fragment
  : %empty                           { $$ = false; }
  | "fragment"                       { $$ = true; }
  ;

lexer_items
  : %empty                           {}
  | lexer_items lexer_item           { $$ = $1; $$.push_back(@2); }
  ;

lexer_item
  : name | LITERAL | BRACKETS | ACTION | PREDICATE | NUMBER | mark
  | "~" | "." | ".." | "->" | "," | "=" | "mode"
  ;

%%

// Of the escapes, only those of a quote and a backslash are undone, so '\n' stays in view.
tacit::grammar::Word tacit::grammar::antlr_literal(Location quoted) {
  const std::string_view text = quoted.text();
  Word word{"", Quotes::double_};
  for (std::size_t i = 1; i + 1 < text.size(); ++i) {
    if (text[i] == '\\' && (text[i + 1] == '\'' || text[i + 1] == '\\')) ++i;
    word.text += text[i];
  }
  return word;
}

void tacit::grammar::AntlrParser::report_syntax_error(const context& at) const {
  if (at.token() == symbol_kind::S_UNREADABLE) return;  // the scanner has said why
  diagnostics.error(at.location(), syntax_error_message(expected_names<AntlrParser>(at), at.location()));
}

void tacit::grammar::AntlrParser::error(const Location& where, const std::string& message) {
  diagnostics.error(where, message);
}
