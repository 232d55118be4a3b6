// The statements of a function as numbered quadruples or triples. Private to the printer.
#pragma once

#include "ir/print/notation.h"
#include "ir/print/printer.h"

namespace tacit::ir {

// `number` is that of the first, and moves on past the last.
std::vector<std::string> tuples_of(const Function& function, Notation& notation, Tuples form,
                                   std::size_t& number);

}  // namespace tacit::ir
