// An ANTLR grammar as rules: its lexer rules are terminals, and its first parser rule starts.
#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "labs/cfg/notation/informal.h"
#include "lexer/labs/readers.h"

namespace tacit::labs {
namespace {

using grammar::AntlrRules;
using grammar::Quotes;
using grammar::Word;

bool is_token(const Word& word) {
  return word.quotes != Quotes::none || std::isupper(static_cast<unsigned char>(word.text[0])) != 0;
}

// A literal that a lexer rule spells out is that rule's token.
Word token_for(const Word& word, const AntlrRules& rules) {
  for (const grammar::LexerRule& rule : rules.lexer_rules) {
    if (rule.reaches_parser && rule.literal == word) return {std::string(rule.name.text())};
  }
  return word;
}

// Gives each `~` and `.` the tokens that it stands for.
void expand_complements(AntlrRules& rules) {
  std::vector<Word> tokens;
  const auto add = [&](const Word& word) {
    if (word.text != "EOF" && std::count(tokens.begin(), tokens.end(), word) == 0)
      tokens.push_back(word);
  };
  const auto has_complement = [](const SplitRule& rule) {
    return std::any_of(rule.right.begin(), rule.right.end(),
                       [](const Piece& piece) { return piece.is_bare("~"); });
  };
  if (std::none_of(rules.parser_rules.begin(), rules.parser_rules.end(), has_complement)) return;
  for (const grammar::LexerRule& rule : rules.lexer_rules) {
    if (rule.reaches_parser) add({std::string(rule.name.text())});
  }
  for (const SplitRule& rule : rules.parser_rules) {
    for (const Piece& piece : rule.right) {
      if (is_token(piece.word)) add(token_for(piece.word, rules));
    }
  }
  for (SplitRule& rule : rules.parser_rules) {
    for (Piece& piece : rule.right) {
      if (!piece.is_bare("~")) continue;
      for (const Word& left_out : std::exchange(piece.choices, tokens))
        std::erase(piece.choices, token_for(left_out, rules));
      if (piece.choices.empty())
        throw Mistake{rule.where, "a '~' or '.' in this rule leaves no token"};
    }
  }
}

void explain(const grammar::WrittenGrammar& written, const AntlrRules& rules,
             Diagnostics& diagnostics) {
  if (rules.first_import)
    diagnostics.warning(*rules.first_import, "imported grammars are not read");
  if (rules.first_predicate)
    diagnostics.note(*rules.first_predicate, "predicates are taken to hold");
  std::set<Word> known;
  for (const grammar::WrittenRule& rule : written.rules) known.insert(rule.left.front());
  bool has_noted = false;
  for (const grammar::WrittenRule& rule : written.rules) {
    for (const Word& word : rule.right) {
      if (!is_token(word) && known.insert(word).second)
        diagnostics.warning(
            rule.where, fmt::format("'{}' has no rule, which ANTLR refuses; it is taken as a token",
                                    word.text));
    }
    const bool is_infix = rule.right.size() > 1 && rule.right.front() == rule.left.front() &&
                          rule.right.back() == rule.left.front();
    if (is_infix && !std::exchange(has_noted, true))
      diagnostics.note(
          rule.where,
          "ANTLR ranks these operators by their order, and Tacit does not, so they give conflicts");
  }
}

}  // namespace

grammar::WrittenGrammar read_antlr(const SourceFile& file, Diagnostics& diagnostics) {
  AntlrRules rules = lexer::read_antlr(file, diagnostics);
  if (diagnostics.has_errors()) return {};
  if (rules.parser_rules.empty())
    throw Mistake{{&file},
                  "this ANTLR grammar has no parser rule",
                  "a parser rule's name starts with a small letter"};
  expand_complements(rules);
  grammar::WrittenGrammar written{alternatives_of({rules.parser_rules, true})};
  for (const auto& [name, literal, reaches_parser] : rules.lexer_rules) {
    const Word token{std::string(name.text())};
    if (literal && token_for(*literal, rules) == token)
      written.tokens.push_back({token, literal, false, name});
  }
  explain(written, rules, diagnostics);
  return written;
}

}  // namespace tacit::labs
