// The library that every program starts from. It is written in the language itself and built into
// the binary, so the interpreter and the 8086 run the very same code.
#pragma once

#include "ast/tree.h"
#include "ir/program.h"

namespace tacit::library {

class Library {
 public:
  Library();

  const ast::Unit& declarations() const { return unit_; }
  ir::Program code() const;

 private:
  SourceFile file_;
  ast::Unit unit_;
};

}  // namespace tacit::library
