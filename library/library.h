// The library that every program starts from. It is written in the language itself and built into
// the binary, so the interpreter and the 8086 run the very same code.
#pragma once

#include "ir/program.h"
#include "lexer/readers.h"

namespace tacit::library {

class Library {
 public:
  // It never changes, so it is read once however many programs are compiled.
  static const Library& get();

  const ast::Unit& declarations() const { return unit_; }
  const ir::Program& code() const { return code_; }
  std::vector<std::string_view> type_names() const;

 private:
  Library();

  Sources sources_;
  ast::Unit unit_;
  ir::Program code_;
};

// Functions and types need no declaration, so these hold only macros.
std::span<const lexer::Header> headers();

}  // namespace tacit::library
