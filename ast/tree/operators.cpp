#include "ast/tree/operators.h"

#include <array>

#include "support/containers/id_vector.h"

namespace tacit::ast {

std::string_view spelling(UnaryOp op) {
  constexpr std::array signs{"+", "-", "~", "!", "&", "*"};
  return signs[index_of(op)];
}

std::string_view spelling(BinaryOp op) {
  constexpr std::array signs{"+",  "-",  "*", "/",  "%", "&",  "|",  "^",  "<<", ">>",
                             "==", "!=", "<", "<=", ">", ">=", "&&", "||", ","};
  return signs[index_of(op)];
}

}  // namespace tacit::ast
