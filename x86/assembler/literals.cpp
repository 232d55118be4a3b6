#include <fmt/core.h>

#include <bit>
#include <charconv>

#include "support/diagnostics.h"
#include "support/text.h"
#include "x86/assembler/values.h"

namespace tacit::x86::masm {

std::int64_t number_in(const Expression& literal, int radix) {
  std::string digits = lower_case(literal.text);
  std::erase(digits, '_');
  constexpr std::string_view suffixes = "hoqtybd";
  constexpr std::array bases{16, 8, 8, 10, 2, 2, 10};
  const std::size_t suffix = suffixes.find(digits.back());
  const bool is_digit = radix == 16 && (digits.back() == 'b' || digits.back() == 'd');
  if (digits.starts_with("0x")) {
    radix = 16;
    digits = digits.substr(2, digits.find('h') - 2);
  } else if (suffix != nowhere && !is_digit) {
    radix = bases[suffix];
    digits.pop_back();
  }
  std::uint64_t value = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), value, radix);
  if (error == std::errc::result_out_of_range)
    throw Mistake{literal.where, "this number is too large"};
  if (error != std::errc() || end != digits.data() + digits.size()) {
    const bool may_be_hexadecimal =
        lower_case(literal.text).find_first_not_of("0123456789abcdef") == nowhere;
    throw Mistake{literal.where, fmt::format("'{}' is not a whole number", literal.text),
                  may_be_hexadecimal ? "a hexadecimal number ends in H" : ""};
  }
  return static_cast<std::int64_t>(value);
}

// A quote inside is written twice.
Text text_in(const Expression& literal) {
  std::string text;
  for (std::size_t i = 1; i + 1 < literal.text.size();
       i += literal.text[i] == literal.text[0] ? 2 : 1)
    text += literal.text[i];
  return {literal.where.file->as_saved(text)};
}

std::optional<std::string> real_number_in(const Expression& literal, bool is_negative,
                                          std::uint32_t bytes) {
  if (literal.op != Operator::number || literal.text.find('.') == nowhere) return std::nullopt;
  if (bytes != sizeof(float) && bytes != sizeof(double))
    throw Mistake{literal.where, "a real number needs DD or DQ"};
  const double value =
      (is_negative ? -1 : 1) * std::strtod(std::string(literal.text).c_str(), nullptr);
  std::uint64_t bits = bytes == sizeof(float)
                           ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                           : std::bit_cast<std::uint64_t>(value);
  std::string result;
  for (; result.size() < bytes; bits >>= 8) result += static_cast<char>(bits);
  return result;
}

}  // namespace tacit::x86::masm
