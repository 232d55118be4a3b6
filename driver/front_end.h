// From a file's text to three-address code, whichever language it is in.
#pragma once

#include "ir/program.h"
#include "library/library.h"
#include "support/diagnostics.h"

namespace tacit::driver {

enum class Language : std::uint8_t { script, c, tac };

// By its extension. What is neither C nor three-address code is a .src file.
Language language_of(const std::string& path);

// The language is not `tac`. The tree points into the file and the library.
ast::Unit checked_tree(const SourceFile& file, Language language, const library::Library& library,
                       Diagnostics& diagnostics);

// None if the file has errors.
std::optional<ir::Program> translate(const SourceFile& file, Language language,
                                     Diagnostics& diagnostics);

}  // namespace tacit::driver
