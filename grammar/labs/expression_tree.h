// The expressions of `calc`, `postfix` and `simplify`. A node's operands come before it, so a
// plain loop over the nodes walks a tree of any depth in postorder.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ir/operations.h"
#include "support/containers/id_vector.h"
#include "support/source_file.h"

namespace tacit::grammar {

enum class TermId : std::uint32_t {};

struct Numeral {
  std::string digits;
};
struct Unknown {
  std::string name;
};
struct Negation {
  TermId operand;
};
struct Combination {
  ir::BinaryOp op;
  TermId left;
  TermId right;
};

struct Term {
  std::variant<Numeral, Unknown, Negation, Combination> form;
  Location where;  // of its operator, if it has one
};

// The last term is the whole.
struct Formula {
  std::optional<std::string> target;  // of an assignment
  IdVector<TermId, Term> terms;

  TermId root() const { return static_cast<TermId>(terms.size() - 1); }
};

}  // namespace tacit::grammar
