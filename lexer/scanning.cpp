#include "lexer/scanning.h"

#include <fmt/core.h>

#include <array>

namespace tacit::lexer {
namespace {

// What word processors and PDFs put in place of plain characters.
struct LookAlike {
  std::string_view text;
  std::string_view name;
  std::string_view plain;
};
constexpr auto look_alikes = std::to_array<LookAlike>({
    {"\u201C", "a typographic quote", "\""},
    {"\u201D", "a typographic quote", "\""},
    {"\u2018", "a typographic quote", "'"},
    {"\u2019", "a typographic quote", "'"},
    {"\u00A0", "a non-breaking space", "a plain space"},
    {"\u2013", "an en dash", "-"},
    {"\u2212", "a typographic minus", "-"},
    {"\u00D7", "a multiplication sign", "*"},
    {"\u2217", "a typographic asterisk", "*"},
    {"\u2264", "a mathematical sign", "<="},
    {"\u2265", "a mathematical sign", ">="},
    {"\u2260", "a mathematical sign", "!="},
});

}  // namespace

void report_stray(Location character, Diagnostics& diagnostics) {
  for (const auto& [text, name, plain] : look_alikes) {
    if (character.text() != text) continue;
    diagnostics.error(character, fmt::format("this is {}", name)).hint =
        fmt::format("type {} instead", plain);
    return;
  }
  diagnostics.error(character, fmt::format("stray '{}'", character.text()));
}

}  // namespace tacit::lexer
