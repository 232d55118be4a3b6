#include "ast/tree.h"

namespace tacit::ast {

Expr* Unit::expr(Location where, Expr::Node node) {
  return &exprs_.emplace_back(Expr{std::move(node), where});
}

Stmt* Unit::stmt(Location where, Stmt::Node node) {
  return &stmts_.emplace_back(Stmt{std::move(node), where});
}

Declaration* Unit::declaration(Specifiers specifiers, std::vector<Declarator> declarators) {
  return &declarations_.emplace_back(Declaration{std::move(specifiers), std::move(declarators)});
}

TagSpecifier* Unit::tag(TagSpecifier specifier) {
  return &tags_.emplace_back(std::move(specifier));
}

}  // namespace tacit::ast
