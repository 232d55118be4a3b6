#pragma once

#include "grammar/labs/regex_tree.h"
#include "support/diagnostics.h"

namespace tacit::lexer {

// What + means: "one or more" in lex, but "or" in many textbooks.
enum class Plus : std::uint8_t { repeats, unites };

// None after an error. `epsilon` is a further sign for the empty word, "none", or empty.
std::optional<grammar::Regex> read_regex(Location text, Plus plus, std::string_view epsilon,
                                         Diagnostics& diagnostics);

}  // namespace tacit::lexer
