#include "grammar/parsing.h"

#include <fmt/core.h>

namespace tacit::grammar {

std::string syntax_error_message(const std::vector<std::string>& expected, Location found) {
  constexpr std::size_t most_listed = 4;
  constexpr std::size_t longest_quoted = 40;
  const std::string_view text = found.text();
  const std::string what = text.empty()                   ? "end of the file"
                           : text == "\n"                 ? "end of the line"
                           : text.size() > longest_quoted ? "text"
                                                          : fmt::format("'{}'", text);
  if (expected.empty() || expected.size() > most_listed) return "unexpected " + what;
  std::string message = "expected";
  for (const std::string& name : expected) {
    if (&name != &expected.front()) message += &name == &expected.back() ? " or" : ",";
    // The grammars give a kind of token a name with an article: "a name", "an operator".
    const bool is_kind = name.find(' ') != std::string::npos;
    message += is_kind ? " " + name : fmt::format(" '{}'", name);
  }
  return fmt::format("{} before {}{}", message, what.starts_with('\'') ? "" : "the ", what);
}

}  // namespace tacit::grammar
