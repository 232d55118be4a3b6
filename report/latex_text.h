// The user's text in LaTeX. It needs only the fonts that every installation has.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tacit::report {

struct Glyph {
  std::string code;
  std::size_t width;  // at most this many characters of the typewriter font
};

// A character that the fonts lack is shown by its number, as <U+4E2D>.
std::vector<Glyph> latex_glyphs(std::string_view text);

}  // namespace tacit::report
