// What the bison parsers share: their tokens, and how a syntax error is put into words.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/source_file.h"

// The place of a rule runs from its first symbol to its last. An empty rule is just after the
// symbol before it.
#define YYLLOC_DEFAULT(place, symbols, count)                                    \
  (place) = (count) > 0 ? YYRHSLOC(symbols, 1).through(YYRHSLOC(symbols, count)) \
                        : YYRHSLOC(symbols, 0).just_after()

namespace tacit::grammar {

// A token has no value of its own. Its text is at its place.
template <class Kind>
struct Token {
  Kind kind;
  Location where;
};

// The tokens that a parser has still to read. The last is the end of the file, which repeats.
template <class Parser>
struct Unread {
  std::span<const Token<typename Parser::token_kind_type>> rest;

  typename Parser::symbol_type next() {
    const auto& [kind, where] = rest.front();
    if (rest.size() > 1) rest = rest.subspan(1);
    return {kind, where};
  }
};

// The names of the tokens that a parser could have taken, as its grammar gives them.
template <class Parser>
std::vector<std::string> expected_names(const typename Parser::context& context) {
  std::vector<typename Parser::symbol_kind_type> kinds(Parser::YYNTOKENS);
  kinds.resize(context.expected_tokens(kinds.data(), Parser::YYNTOKENS));
  std::vector<std::string> names;
  for (const auto kind : kinds) names.emplace_back(Parser::symbol_name(kind));
  return names;
}

// "expected ',' or ';' before 'x'", or "unexpected 'x'" when too many tokens would have done.
std::string syntax_error_message(const std::vector<std::string>& expected, Location found);

}  // namespace tacit::grammar
