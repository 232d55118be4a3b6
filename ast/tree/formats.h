// The format of a printf or a scanf, taken apart.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace tacit::ast {

struct Conversion {
  std::string flags;
  int width = 0;
  std::optional<int> precision;
  int stars = 0;  // for a width or a precision that is an argument, or for a value that is skipped
  std::string size;  // h, l and so on
  char letter = 0;   // 0 if the format ends too soon

  bool is_floating() const {
    return std::string_view("efgEFG").find(letter) != std::string_view::npos;
  }
};

// Plain text, with %% as %, or a conversion.
using FormatPiece = std::variant<std::string, Conversion>;

std::vector<FormatPiece> pieces_of(std::string_view format);

}  // namespace tacit::ast
