// The library that every program starts from. It is written in the language itself and built into
// the binary, so the interpreter and the 8086 run the very same code.
#pragma once

#include "ast/check/check.h"
#include "ir/link/library.h"
#include "lexer/readers.h"

namespace tacit::library {

// At first only its declarations are read. The body of a function waits until it is asked for.
class Library final : public ir::Library {
 public:
  Library();

  const ast::Unit& declarations() const { return unit_; }
  std::vector<std::string_view> type_names(ast::Dialect dialect) const;  // that need no header

  const ast::Symbol* find_function(std::string_view name) const override;
  std::string_view purpose_of(const ast::Symbol& function) const override {
    return functions_.at(function.name).purpose;
  }
  const ast::Stmt* definition_of(const ast::Symbol& function) override;

 private:
  struct Entry {
    const ast::Symbol* symbol = nullptr;
    std::string_view text;  // of its definition
    std::string_view purpose;
    const ast::Stmt* definition = nullptr;
  };

  ast::Unit read(std::string_view text);
  void expect_no_diagnostics() const;

  Sources sources_;
  Diagnostics diagnostics_;
  lexer::Surroundings surroundings_;
  ast::Unit unit_;
  std::optional<ast::GrowingUnitChecker> checker_;
  std::deque<ast::Unit> bodies_;
  std::unordered_map<std::string_view, Entry> functions_;
};

// Functions and types need no declaration, so these hold only macros.
std::span<const lexer::Header> headers();

}  // namespace tacit::library
