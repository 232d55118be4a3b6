// Assembly language as it is parsed, once macros have been expanded.
#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "support/source_file.h"

namespace tacit::x86::masm {

// Macros can make a word that stands nowhere in the source, so it carries its own text.
struct Word {
  std::string_view text;
  Location where;
};

enum class Operator : std::uint8_t {
  // These have no operands.
  name,
  number,
  string,
  uninitialised,
  // One.
  negate,
  not_,
  brackets,
  offset,
  seg,
  type,
  size,
  length,
  size_of,
  length_of,
  low,
  high,
  short_,
  this_,
  // Two.
  add,
  subtract,
  multiply,
  divide,
  mod,
  shl,
  shr,
  and_,
  or_,
  xor_,
  eq,
  ne,
  lt,
  le,
  gt,
  ge,
  segment,
  ptr,
  dup,
  // Any number.
  list,    // (a, b)
  record,  // <a, b>
};

struct Expression {
  Operator op = Operator::uninitialised;
  Location where;
  std::string_view text;  // a string has its quotes
  std::vector<Expression> operands;
};
using Expressions = std::vector<Expression>;

enum class DirectiveKind : std::uint8_t {
  db,
  dw,
  dd,
  dq,
  dt,
  instance,  // of the structure that stands in place of a directive
  equ,
  assign,
  label,
  proc,
  endp,
  segment,
  ends,
  group,
  assume,
  struc,
  model,
  stack,
  data,
  far_data,
  code,
  startup,
  exit,
  org,
  even,
  align,
  radix,
  end,
  extrn,
  error,
  ignored,  // it is for a listing or a linker
  unsupported,
};

struct Label {
  Word name;
};

struct Operation {
  Word mnemonic;  // or a prefix, which is a statement of its own
  Expressions operands;
};

struct Directive {
  DirectiveKind kind;
  Word word;
  std::optional<Word> name;
  Expressions operands;
};

struct Statement {
  std::variant<Label, Operation, Directive> node;
  Location use;  // its own line, or that of the outermost macro that made it
};

}  // namespace tacit::x86::masm
