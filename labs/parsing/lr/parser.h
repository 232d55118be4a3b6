#pragma once

#include "labs/parsing/lr/table.h"
#include "labs/parsing/parser.h"

namespace tacit::labs {

// The shift-reduce parser. In a cell with a conflict it takes yacc's choice.
std::unique_ptr<Parser> lr_parser(const LrTable& table);

}  // namespace tacit::labs
