#include "ast/literals.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "support/text.h"

namespace tacit::ast {
namespace {

// Takes the digits from the front of `text`. A number too large for 64 bits gives the largest.
std::optional<std::uint64_t> take_digits(std::string_view& text, int base,
                                         std::size_t most = std::string_view::npos) {
  std::uint64_t value = 0;
  const char* const last = text.data() + std::min(most, text.size());
  const auto [end, error] = std::from_chars(text.data(), last, value, base);
  if (error == std::errc::invalid_argument) return std::nullopt;
  text.remove_prefix(end - text.data());
  return error == std::errc() ? value : UINT64_MAX;
}

int take_base(std::string_view& text) {
  if (text.starts_with("0x") || text.starts_with("0b")) {
    const int base = text[1] == 'x' ? 16 : 2;
    text.remove_prefix(2);
    return base;
  }
  return text.starts_with('0') ? 8 : 10;
}

// A constant has the first of C's candidate types that can hold it.
IntegerKind kind_for(std::uint64_t value, bool is_decimal, std::string_view suffix) {
  const bool is_unsigned = suffix.find('u') != std::string_view::npos;
  const bool is_long = suffix.find('l') != std::string_view::npos;
  if (!is_long && !is_unsigned && value <= INT16_MAX) return IntegerKind::signed_int;
  if (!is_long && (is_unsigned || !is_decimal) && value <= UINT16_MAX) {
    return IntegerKind::unsigned_int;
  }
  return !is_unsigned && value <= INT32_MAX ? IntegerKind::signed_long : IntegerKind::unsigned_long;
}

// Takes what follows a backslash from the front of `text`.
std::optional<std::uint64_t> take_escape(std::string_view& text) {
  constexpr std::string_view letters = "abefnrtv\\'\"?";
  constexpr std::string_view meanings = "\a\b\x1B\f\n\r\t\v\\'\"?";
  if (const auto octal = take_digits(text, 8, 3)) return octal;
  const char letter = text.front();
  text.remove_prefix(1);
  if (letter == 'x') return take_digits(text, 16);
  const std::size_t found = letters.find(letter);
  if (found == std::string_view::npos) return std::nullopt;
  return meanings[found];
}

}  // namespace

Expr::Node number_literal(Location token, Diagnostics& diagnostics) {
  const std::string spelling = lower_case(token.text());
  std::string_view rest = spelling;
  const int base = take_base(rest);
  const std::optional<std::uint64_t> value = take_digits(rest, base);
  if (spelling.find('.') != std::string::npos || (base == 10 && rest.starts_with('e'))) {
    diagnostics.error(token, "floating point is not supported");
  } else if (rest == "ll" || rest == "ull" || rest == "llu") {
    diagnostics.error(token, "'long long' is not supported");
  } else if (!value ||
             !(rest.empty() || rest == "u" || rest == "l" || rest == "ul" || rest == "lu")) {
    diagnostics.error(token, fmt::format("'{}' is not a valid number", token.text()));
  } else if (*value > UINT32_MAX) {
    diagnostics.error(token, fmt::format("{} does not fit in 32 bits", token.text()));
  } else {
    return Number{static_cast<std::int64_t>(*value), kind_for(*value, base == 10, rest)};
  }
  return Invalid{};
}

Expr::Node character_literal(Location token, Diagnostics& diagnostics) {
  const std::string bytes = quoted_bytes(token, diagnostics);
  if (bytes.size() == 1) {
    return Number{static_cast<signed char>(bytes.front()), IntegerKind::signed_int};
  }
  diagnostics.error(token, "a character constant must be exactly one byte").hint =
      "a string is written in double quotes";
  return Invalid{};
}

std::string quoted_bytes(Location token, Diagnostics& diagnostics) {
  std::string_view rest = token.text().substr(1, token.text().size() - 2);
  const auto offset = [&] { return static_cast<std::uint32_t>(token.end - 1 - rest.size()); };
  std::string bytes;
  while (!rest.empty()) {
    const std::uint32_t start = offset();
    const char first = rest.front();
    rest.remove_prefix(1);
    if (first != '\\') {
      bytes += first;
    } else if (rest.starts_with('\n')) {
      rest.remove_prefix(1);
    } else {
      const std::optional<std::uint64_t> value = take_escape(rest);
      if (!value || *value > UINT8_MAX) {
        diagnostics.error({token.file, start, offset()},
                          value ? "this escape does not fit in a byte" : "unknown escape");
      }
      bytes += static_cast<char>(value.value_or(0));
    }
  }
  return bytes;
}

}  // namespace tacit::ast
