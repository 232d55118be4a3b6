// What the actions of source.y share.
#pragma once

#include <tuple>

#include "ast/tree/tree.h"

namespace tacit::ast {

// The parts of a node that is not made yet. The parser's stack has only pointers to them, so it
// copies a symbol without asking its kind, which halves the time of parsing.
class Drafts {
 public:
  template <class Part>
  Part* add(Part part) {
    return &std::get<std::deque<Part>>(parts_).emplace_back(std::move(part));
  }
  Specifiers* specifiers() { return add(Specifiers{}); }
  template <class Item>
  std::vector<Item>* list() {
    return add(std::vector<Item>());
  }
  template <class Item>
  std::vector<Item>* list(Item first) {
    return add(std::vector<Item>{std::move(first)});
  }

 private:
  template <class... Parts>
  using Deques = std::tuple<std::deque<Parts>...>;

  Deques<Specifiers, Declarator, Derivation, PointerTo, Designator, Enumerator, String,
         std::vector<Expr*>, std::vector<Stmt*>, std::vector<Declaration*>, std::vector<Word>,
         std::vector<Designator>, std::vector<Enumerator>>
      parts_;
};

inline constexpr Word no_name;

template <class Part>
Part&& take(Part* draft) {
  return std::move(*draft);
}

template <class List, class Item>
List* appended(List* list, Item item) {
  list->push_back(std::move(item));
  return list;
}

inline Specifiers* with(Specifiers* specifiers, Specifier keyword) {
  specifiers->keywords.push_back(keyword);
  return specifiers;
}

inline Declarator* derived(Declarator* declarator, Derivation derivation) {
  declarator->derivations.push_back(std::move(derivation));
  return declarator;
}

inline Declaration* declare(Unit& unit, Specifiers* specifiers, Declarator* declarator) {
  Declaration* declaration = unit.declaration(take(specifiers), {});
  declaration->declarators.push_back(take(declarator));
  return declaration;
}

inline Expr* step_by_one(Unit& unit, Location where, AssignForm form, BinaryOp op, Expr* target) {
  Expr* one = unit.expr(where, Number{1, IntegerKind::signed_int});
  return unit.expr(where, Assign{form, op, target, one});
}

inline Specifiers* without_type(Specifiers* qualifiers, Location where) {
  qualifiers->where = where;
  return with(qualifiers, Specifier::implicit_int);
}

inline Declarator named(Word name) { return {name.where, name.text}; }

inline Expr* compound_literal(Unit& unit, Location where, Declaration* written, Expr* list) {
  written->declarators.front().initializer = list;
  return unit.expr(where, CompoundLiteral{written});
}

}  // namespace tacit::ast
