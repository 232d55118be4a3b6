// C's preprocessor, working on tokens. A token that a macro makes has the place of the macro's use,
// so that diagnostics point at the user's text.
#pragma once

#include "grammar/c/token.h"
#include "lexer/readers.h"

namespace tacit::lexer {

// The tokens for the parser. None if it had to give up on the file.
std::optional<std::vector<grammar::SourceToken>> preprocess(const SourceFile& file,
                                                            const Surroundings& surroundings,
                                                            Sources& sources,
                                                            Diagnostics& diagnostics);

}  // namespace tacit::lexer
