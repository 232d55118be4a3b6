#include "support/text.h"

#include <algorithm>

#include <fmt/core.h>

namespace tacit {

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result;
}

std::string upper_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (!text.empty()) {
    parts.push_back(text.substr(0, text.find(separator)));
    text.remove_prefix(std::min(text.size(), parts.back().size() + 1));
  }
  return parts;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (const std::string& part : parts) {
    if (&part != &parts.front()) result += separator;
    result += part;
  }
  return result;
}

bool is_among(std::string_view word, std::string_view spaced_words) {
  while (!spaced_words.empty()) {
    const std::string_view first = spaced_words.substr(0, spaced_words.find(' '));
    if (first == word) return true;
    spaced_words.remove_prefix(std::min(spaced_words.size(), first.size() + 1));
  }
  return false;
}

std::string respelt(std::string_view text, std::span<const Respelling> respellings) {
  std::string result;
  while (!text.empty()) {
    const auto found =
        std::find_if(respellings.begin(), respellings.end(),
                     [&](const Respelling& each) { return text.starts_with(each.from); });
    result += found != respellings.end() ? found->to : text.substr(0, 1);
    text.remove_prefix(found != respellings.end() ? found->from.size() : 1);
  }
  return result;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string string_literal(std::string_view bytes) {
  std::string result = "\"";
  for (const unsigned char c : bytes) {
    if (c == '\n') {
      result += "\\n";
    } else if (c < ' ' || c > '~') {
      result += fmt::format("\\{:03o}", c);
    } else {
      if (c == '"' || c == '\\') result += '\\';
      result += static_cast<char>(c);
    }
  }
  return result + '"';
}

std::string UniqueNames::claim(const std::string& wish) {
  return take(wish) ? wish : claim_from(wish + '_', 1);
}

std::string UniqueNames::claim_numbered(const std::string& stem) { return claim_from(stem, 0); }

std::string UniqueNames::claim_from(const std::string& stem, unsigned first) {
  unsigned& number = next_number_.try_emplace(stem, first).first->second;
  while (true) {
    std::string name = stem + std::to_string(number++);
    if (take(name)) return name;
  }
}

bool UniqueNames::take(const std::string& name) {
  return (outer_ == nullptr || !outer_->taken_.contains(name)) && taken_.insert(name).second;
}

}  // namespace tacit
