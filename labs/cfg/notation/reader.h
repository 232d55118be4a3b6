// Reads a grammar in any notation that people write. docs/grammars.md lists them.
#pragma once

#include "grammar/labs/written_grammar.h"
#include "support/diagnostics.h"

namespace tacit::labs {

enum class Spacing : std::uint8_t { guess, spaced, packed };
enum class Brackets : std::uint8_t { guess, terminals, ebnf };

// Each overrides a guess. A sign may be "none".
struct ReadOptions {
  std::optional<std::string> start;
  std::optional<std::string> epsilon;
  std::optional<std::string> terminator;
  Spacing spacing = Spacing::guess;
  Brackets brackets = Brackets::guess;
  std::optional<std::string> action_sign;  // that starts the marks of semantic actions
};

// None after an error. A guess that changes the meaning gets a note. The grammar has a rule, but
// need not be context-free.
std::optional<grammar::WrittenGrammar> read_grammar(const SourceFile& file,
                                                    const ReadOptions& options,
                                                    Diagnostics& diagnostics);

// Null if the grammar is context-free.
const grammar::WrittenRule* first_rule_in_context(const grammar::WrittenGrammar& written);

bool is_sure_epsilon(std::string_view text);

}  // namespace tacit::labs
