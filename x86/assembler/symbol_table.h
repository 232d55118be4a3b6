// The names of a program. They outlive a pass, so that the next can see what lies ahead.
#pragma once

#include <unordered_map>

#include "x86/assembler/values.h"

namespace tacit::x86::masm {

enum class StatementId : std::uint32_t {};

enum class NameKind : std::uint8_t {
  variable,
  label,
  procedure,
  constant,
  assignable,
  segment,
  structure,
  field
};

struct Definition {
  Word name;
  NameKind kind;
  Value value;
  StatementId statement{};
  std::string scope;  // the procedure that it is in
};

class SymbolTable {
 public:
  // Says whether the pass that has ended gave each name the value that it had before.
  bool finish_pass();

  // A label belongs to the procedure that it is in, if another has the same name. Says whether
  // that is so. Throws a Mistake for any other second definition.
  bool define(Word name, NameKind kind, const Value& value, StatementId statement);
  const Definition* find(std::string_view name) const;  // or null

  void enter_procedure(std::string_view name) { procedure_ = name; }
  std::vector<const Definition*> in_order() const;
  // "did you mean", or nothing.
  std::string suggestion_for(std::string_view name) const;

 private:
  std::string scope_of(const std::string& key) const;

  std::unordered_map<std::string, Definition>
      definitions_;            // by name in small letters, then any scope
  std::vector<Value> values_;  // in the order of this pass
  std::vector<Value> earlier_values_;
  std::string procedure_;
  std::string last_label_;
  std::size_t anonymous_labels_ = 0;
};

}  // namespace tacit::x86::masm
