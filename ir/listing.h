// A .tac file as it is written: statements whose names are still text. The parser builds it, and
// `resolve` turns it into a program.
#pragma once

#include "ir/program.h"
#include "support/diagnostics.h"

namespace tacit::ir::listing {

struct Number {
  Location where;
  std::int64_t value = 0;
  bool is_long = false;  // 5L
};
struct Name {
  Location where;
};
struct AddressOfName {  // &a, &a[4]
  Location where;
  Location name;
  std::int64_t index = 0;
};
using Term = std::variant<Number, Name, AddressOfName>;

inline Location place_of(const Term& term) {
  return std::visit([](const auto& alternative) { return alternative.where; }, term);
}

struct Element {  // a[i + 4]
  Location array;
  Term index;
  std::int64_t displacement = 0;
};
struct Pointee {  // *(p + i)
  Term base;
  std::optional<Term> offset;
};
using Reference = std::variant<Element, Pointee>;

struct Prefixed {  // -x, ~x, !x
  Location op;
  Term operand;
};
struct Infix {  // unsigned x / y
  bool is_unsigned = false;
  Term left;
  Location op;
  Term right;
};
struct Conversion {  // unsigned (long) x, and with a factor: (long) x * y
  bool is_unsigned = false;
  Width width{};
  Term operand;
  std::optional<Term> factor;
};
struct CallOf {
  Location function;
  std::optional<Number> count;
};
using Value = std::variant<Term, Prefixed, Infix, Conversion, Reference, CallOf>;

// What is stored, or is an initial value: x, or (char) 5.
struct Item {
  std::optional<Width> width;
  Term term;
};

struct Length {
  Number count;
  bool in_bytes = false;  // then indices count bytes too
};

enum class Keeping { by_position, automatic, constant, outside };  // none, auto, const, extern

struct Declare {
  Keeping keeping{};
  Width width{};
  Location name;
  std::optional<Length> length;
  std::vector<Item> initial;
};
struct Parameter {
  Location name;
  Width width = Width::word;
  bool takes_extras = false;
};
struct Inferred {};  // a function that gives no type returns an int if it returns anything
using ResultType = std::variant<Inferred, std::optional<Width>>;
struct BeginFunction {
  ResultType result;
  Location name;
  std::vector<Parameter> parameters;
};
struct EndFunction {};
struct Label {
  Location where;
  std::string name;  // empty for the number of a line, until `with_line_labels`
};
struct Assign {
  Location target;
  Value value;
};
struct StoreTo {
  Reference target;
  Item value;
};
struct Goto {
  Label label;
};
struct IfGoto {
  bool when{};  // false for ifFalse
  std::variant<Term, Infix> condition;
  Label label;
};
struct Pass {  // param x
  Term argument;
  bool is_pushed = false;  // and so comes last to first
};
struct Print {
  std::variant<Term, std::vector<Item>> value;
};
struct Read {
  Location name;
};
struct Halt {};
struct ReturnOf {
  std::optional<Term> value;
};

struct Statement {
  using Node = std::variant<Declare, BeginFunction, EndFunction, Label, Assign, StoreTo, Goto,
                            IfGoto, Pass, CallOf, ReturnOf, Print, Read, Halt>;
  Node node;
  Location where;
};

using Listing = std::vector<Statement>;

// Gives a label to each line that a jump names by its number, whether the numbers are printed or
// not.
Listing with_line_labels(Listing listing, Diagnostics& diagnostics);

// Adds the listing to the library. The result means nothing if an error was reported.
Program resolve(const Listing& listing, Program library, Diagnostics& diagnostics);

}  // namespace tacit::ir::listing
