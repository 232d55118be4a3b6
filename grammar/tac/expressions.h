// Builds the values of a .tac file. What has the form of one instruction stays one, and anything
// deeper is nested.
#pragma once

#include "ir/read/listing.h"

namespace tacit::grammar {

// a + b * c, before precedence has grouped it.
struct OperatorChain {
  struct Link {
    Location op;  // before it; none for the first
    ir::listing::Value value;
    Location where;
  };
  std::vector<Link> links;
};

class TacValues {
 public:
  using Value = ir::listing::Value;

  explicit TacValues(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  ir::listing::Term term(Value value, Location where);
  ir::listing::Item item(Value value, Location where);
  std::vector<ir::listing::Item> items(Value value, Location where);
  Value grouped(OperatorChain chain);
  Value negated(Location sign, Value value, Location where);
  Value without_signs(Value value, Location where);
  ir::listing::Element element(Location array, Value index, Location where);
  ir::listing::Pointee pointee(Value address, Location where);
  Value address_of(ir::listing::Element element, Location where);
  std::variant<ir::listing::Term, ir::listing::Infix> condition(Value value, Location where);

 private:
  Diagnostics& diagnostics_;
};

}  // namespace tacit::grammar
