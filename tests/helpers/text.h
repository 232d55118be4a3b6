// Questions about a text that cannot come out true merely because a part is missing.
#pragma once

#include <string_view>

namespace tacit::test {

inline std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string_view::npos; at += part.size())
    ++count;
  return count;
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// Whether both are there, and the first of `earlier` stands before the first of `later`.
inline bool comes_before(std::string_view text, std::string_view earlier, std::string_view later) {
  return contains(text, later) && text.find(earlier) < text.find(later);
}

}  // namespace tacit::test
