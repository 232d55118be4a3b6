// Data as a program writes it: JSON, or the dictionaries, sets, tuples and keyword arguments of
// Python and JavaScript.
#pragma once

#include "support/diagnostics.h"

namespace tacit::labs {

struct Literal {
  enum class Kind : std::uint8_t { string, word, list, map };  // a word is a name or a number

  Kind kind;
  Location where;
  std::string text;
  std::vector<Literal> items;  // of a map, its values
  std::vector<Literal> keys;

  bool is_scalar() const { return kind == Kind::string || kind == Kind::word; }
};

// The file's one value, or a map of its assignments `name = value`. In a program, all other lines
// are left. None if there is neither; throws Mistake for JSON that is damaged.
std::optional<Literal> read_literal(const SourceFile& file);

// The maps in a value at any depth, from the outermost.
std::vector<const Literal*> maps_in(const Literal& literal);

}  // namespace tacit::labs
