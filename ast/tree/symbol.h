// What a name stands for, once the checker has resolved it.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "ast/tree/types.h"
#include "support/source_file.h"

namespace tacit::ast {

struct Expr;

// One scalar, struct or string of an initializer, with braces resolved to an offset.
struct InitialValue {
  std::uint32_t offset;
  const Expr* value;
  std::optional<Bits> bits;
};

enum class SymbolKind {
  local,
  global,   // also a static local
  outside,  // an undeclared int of a script, which belongs to the outside world
  function,
  enumerator,
  type_name,
};

struct Symbol {
  SymbolKind kind;
  std::string_view name;
  const Type* type;
  Location where;
  bool is_defined = false;
  bool is_static = false;
  bool is_register = false;
  bool is_inline = false;
  bool is_named = false;             // in some expression
  bool is_written_as_array = false;  // though as a parameter it is a pointer
  // What stands for it in the whole program, if that is in another file.
  const Symbol* elsewhere = nullptr;
  std::optional<Location> first_use;
  bool is_implicit = false;  // it was called, but has not been declared
  bool has_initializer = false;
  std::int64_t value = 0;             // of an enumerator
  std::vector<InitialValue> initial;  // of a global: constants, in place before the program starts
};

inline const Symbol* definition_of(const Symbol* symbol) {
  return symbol->elsewhere != nullptr ? symbol->elsewhere : symbol;
}

// In a variadic function, the address of the extra arguments. They lie one after another, each
// promoted to int or long.
constexpr std::string_view extra_arguments_name = "__extra_arguments";

}  // namespace tacit::ast
