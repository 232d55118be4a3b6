// Takes the library's text apart, so that the body of a function need not be parsed until it is
// used. This counts on the layout that clang-format gives it: only a declaration starts in the
// first column, and a function ends on the line of its opening brace, or else with a brace in that
// column.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tacit::library {

struct Definition {
  std::string_view name;
  std::string_view text;
  std::string_view purpose;  // the first line of the comment above it
};

struct Index {
  std::string declarations;  // with a prototype in place of each function
  std::vector<Definition> definitions;
};

Index index_of_text(std::string_view text);

}  // namespace tacit::library
