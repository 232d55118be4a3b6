#pragma once

#include <memory>
#include <span>

#include "ast/tree/tree.h"
#include "support/diagnostics.h"

namespace tacit::ast {

// Whether to refuse pointers that are mixed without a cast, as C does, or to allow it for old
// programs.
enum class Strictness : std::uint8_t { strict, permissive };

// Resolves names, within each file of a program and between them, gives every expression its type,
// and reports each rule of the language that is broken. The functions and types of `library`, a
// checked unit or null, need no declaration; the units point into it afterwards.
void check(std::span<Unit> units, const Unit* library, Strictness strictness,
           Diagnostics& diagnostics);

// Checks a unit by itself, and later any further functions, as if they stood at its end.
class GrowingUnitChecker {
 public:
  GrowingUnitChecker(Unit& unit, Diagnostics& diagnostics);
  ~GrowingUnitChecker();

  void check_more(Stmt& definition);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace tacit::ast
