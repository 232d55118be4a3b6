#include "ast/tree/formats.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "support/variant.h"

namespace tacit::ast {
namespace {

std::string_view take_any_of(std::string_view& rest, std::string_view characters) {
  const std::string_view taken = rest.substr(0, rest.find_first_not_of(characters));
  rest.remove_prefix(taken.size());
  return taken;
}

int take_count(std::string_view& rest, Conversion& conversion) {
  conversion.stars += static_cast<int>(take_any_of(rest, "*").size());
  const std::string_view digits = take_any_of(rest, "0123456789");
  int count = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), count);
  return std::min(count, int{INT16_MAX});
}

Conversion take_conversion(std::string_view& rest) {
  Conversion conversion{std::string(take_any_of(rest, "-+ #0"))};
  conversion.width = take_count(rest, conversion);
  if (!take_any_of(rest, ".").empty()) conversion.precision = take_count(rest, conversion);
  conversion.size = take_any_of(rest, "hlztL");
  if (rest.empty()) return conversion;
  conversion.letter = rest.front();
  rest.remove_prefix(
      conversion.letter != '['
          ? 1
          : std::min(rest.find(']', rest.starts_with("[^") ? 3 : 2), rest.size() - 1) + 1);
  return conversion;
}

}  // namespace

std::vector<FormatPiece> pieces_of(std::string_view format) {
  std::vector<FormatPiece> pieces;
  for (std::string_view rest = format.substr(0, format.find('\0')); !rest.empty();) {
    const char first = rest.front();
    const bool is_plain = first != '%' || rest.starts_with("%%");
    rest.remove_prefix(rest.starts_with("%%") ? 2 : 1);
    if (is_plain && (pieces.empty() || !is<std::string>(pieces.back()))) pieces.emplace_back();
    if (is_plain) {
      std::get<std::string>(pieces.back()) += first;
    } else {
      pieces.emplace_back(take_conversion(rest));
    }
  }
  return pieces;
}

}  // namespace tacit::ast
