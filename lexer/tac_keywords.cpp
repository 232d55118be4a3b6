// Keywords may be written in any case, and may also be names: `param = call` copies a variable.
// The tokens on each side settle which is meant.
#include <array>

#include "lexer/scanners.h"
#include "support/text.h"

namespace tacit::lexer {
namespace {

using Kind = grammar::TacParser::token_kind_type;
using grammar::TacKind;

struct Keyword {
  std::string_view word;
  Kind kind;
};
constexpr auto opening_keywords = std::to_array<Keyword>({
    {"call", TacKind::CALL},         {"endfunc", TacKind::ENDFUNC}, {"func", TacKind::FUNC},
    {"goto", TacKind::GOTO},         {"if", TacKind::IF},           {"iffalse", TacKind::IF_FALSE},
    {"param", TacKind::PARAM},       {"return", TacKind::RETURN},   {"ifz", TacKind::IF_FALSE},
    {"if_false", TacKind::IF_FALSE}, {"ifnot", TacKind::IF_FALSE},  {"ifnz", TacKind::IF},
    {"iftrue", TacKind::IF},         {"jmp", TacKind::GOTO},        {"lcall", TacKind::CALL},
    {"pushparam", TacKind::PUSH},    {"print", TacKind::PRINT},     {"write", TacKind::PRINT},
    {"read", TacKind::READ},         {"halt", TacKind::HALT},       {"stop", TacKind::HALT},
    {"exit", TacKind::HALT},         {"end", TacKind::HALT},
});

bool ends_an_operand(Kind kind) {
  return kind == TacKind::NAME || kind == TacKind::NUMBER || kind == TacKind::CHARACTER ||
         kind == TacKind::CLOSE_ROUND || kind == TacKind::CLOSE_SQUARE;
}

Kind classified(const std::string& word, Kind before, Kind after) {
  if (before == TacKind::END_OF_STATEMENT || before == TacKind::COLON ||
      before == TacKind::LINE_NUMBER) {
    if (after == TacKind::ASSIGN || after == TacKind::OPEN_SQUARE || after == TacKind::COLON) {
      return TacKind::NAME;
    }
    for (const Keyword& keyword : opening_keywords) {
      if (keyword.word == word) return keyword.kind;
    }
  }
  const bool starts_value =
      before == TacKind::ASSIGN && (after == TacKind::NAME || after == TacKind::NUMBER);
  if (starts_value && (word == "call" || word == "lcall")) return TacKind::CALL;
  if (starts_value && (word == "minus" || word == "uminus" || word == "neg")) return TacKind::MINUS;
  if (starts_value && word == "not") return TacKind::NOT;
  if (ends_an_operand(before) && (after == TacKind::NAME || after == TacKind::NUMBER) &&
      (word == "mod" || word == "div" || word == "and" || word == "or") &&
      before != TacKind::CLOSE_ROUND)
    return TacKind::OPERATOR;
  if (word == "bytes" && before == TacKind::NUMBER) return TacKind::BYTES;
  if (word == "goto" && ends_an_operand(before) && after != TacKind::END_OF_STATEMENT) {
    return TacKind::GOTO;
  }
  return TacKind::NAME;
}

}  // namespace

void mark_tac_keywords(std::vector<grammar::TacToken>& tokens) {
  Kind before = TacKind::END_OF_STATEMENT;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    auto& [kind, where] = tokens[i];
    if (kind == TacKind::NAME)
      kind = classified(lower_case(where.text()), before, tokens[i + 1].kind);
    before = kind;
  }
}

}  // namespace tacit::lexer
