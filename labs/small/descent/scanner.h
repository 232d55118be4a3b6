// The tokens of the calculator language, from Scott's Programming Language Pragmatics.
#pragma once

#include "support/diagnostics.h"

namespace tacit::labs::descent {

enum class Kind : std::uint8_t {
  id,
  number,
  assign,
  plus,
  minus,
  times,
  div,
  lparen,
  rparen,
  read,
  write,
  end
};
std::string_view name_of(Kind kind);

struct Token {
  Kind kind;
  Location where;
};

// Goes on after an error. The last token is an `end`, which may be written as $$.
std::vector<Token> scan(const SourceFile& file, Diagnostics& diagnostics);

}  // namespace tacit::labs::descent
