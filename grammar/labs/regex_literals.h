// What the longer tokens of a regular expression stand for.
#pragma once

#include "grammar/labs/regex_tree.h"
#include "support/diagnostics.h"

namespace tacit::grammar {

std::string symbol_in(std::string_view token);               // a, \* or <name>
OneOf class_in(Location token, Diagnostics& diagnostics);    // [a-z], [^0], \d or .
Counts counts_in(Location token, Diagnostics& diagnostics);  // ^3, {3}, {3,} or {3,5}

}  // namespace tacit::grammar
