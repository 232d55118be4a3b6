// The ways to build a parsing table.
#pragma once

#include <array>

#include "labs/parsing/lr/automaton.h"

namespace tacit::labs {

enum class Method : std::uint8_t { ll1, precedence, lr0, slr, lalr, canonical };

constexpr bool is_lr(Method method) { return method >= Method::lr0; }
constexpr LrMethod lr_method(Method method) {
  return static_cast<LrMethod>(index_of(method) - index_of(Method::lr0));
}
constexpr Method as_method(LrMethod method) {
  return static_cast<Method>(index_of(method) + index_of(Method::lr0));
}

// As on the command line and in JSON.
constexpr const char* key_of(Method method) {
  return std::array{"ll1", "precedence", "lr0", "slr", "lalr", "clr"}[index_of(method)];
}

constexpr std::string_view title_of(Method method) {
  return std::array{
      "LL(1)", "operator precedence", "LR(0)", "SLR(1)", "LALR(1)", "canonical LR(1)"}[index_of(
      method)];
}

}  // namespace tacit::labs
