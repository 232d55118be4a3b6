#pragma once

#include "grammar/regex_tree.h"
#include "support/diagnostics.h"

namespace tacit::lexer {

// What + means: "one or more" in lex, but "or" in many textbooks.
enum class Plus : std::uint8_t { repeats, unites };

// None after an error.
std::optional<grammar::Regex> read_regex(Location text, Plus plus, Diagnostics& diagnostics);

}  // namespace tacit::lexer
