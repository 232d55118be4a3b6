// What the actions of source.y share.
#pragma once

#include "ast/tree/tree.h"

namespace tacit::ast {

template <class List, class Item>
List appended(List list, Item item) {
  list.push_back(std::move(item));
  return list;
}

inline Specifiers with(Specifiers specifiers, Specifier keyword) {
  specifiers.keywords.push_back(keyword);
  return specifiers;
}

inline Declarator derived(Declarator declarator, Derivation derivation) {
  declarator.derivations.push_back(std::move(derivation));
  return declarator;
}

inline Expr* step_by_one(Unit& unit, Location where, AssignForm form, BinaryOp op, Expr* target) {
  Expr* one = unit.expr(where, Number{1, IntegerKind::signed_int});
  return unit.expr(where, Assign{form, op, target, one});
}

inline Specifiers without_type(Specifiers qualifiers, Location where) {
  qualifiers.where = where;
  return with(std::move(qualifiers), Specifier::implicit_int);
}

inline Declarator named(Word name) { return {name.where, name.text}; }

inline Expr* compound_literal(Unit& unit, Location where, Declaration* written, Expr* list) {
  written->declarators.front().initializer = list;
  return unit.expr(where, CompoundLiteral{written});
}

}  // namespace tacit::ast
