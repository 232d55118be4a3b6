// Small operations on text that several folders need.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace tacit {

// What a search of a text gives when it fails.
constexpr std::size_t nowhere = std::string_view::npos;

std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::string_view trimmed(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

bool is_among(std::string_view word, std::string_view spaced_words);

// Far quicker than a hash. A set of these rules out most names before a table is searched.
constexpr std::size_t fingerprint_count = 1024;
constexpr std::size_t fingerprint_of(std::string_view name) {
  return name.empty()
             ? 0
             : (std::size_t(name.front()) * 37 + std::size_t(name.back()) * 5 + name.size() * 131) %
                   fingerprint_count;
}

struct Respelling {
  std::string_view from;
  std::string_view to;
};

// At each place, the first that fits is applied.
std::string respelt(std::string_view text, std::span<const Respelling> respellings);

// "1 argument", "2 arguments".
std::string counted(std::size_t count, std::string_view noun);

// The bytes as a C string literal, in plain ASCII.
std::string string_literal(std::string_view bytes);

// Hands out names that differ from each other: x, then x_1, x_2 and so on.
class UniqueNames {
 public:
  // The names also differ from those of `outer`, which is null or outlives this.
  explicit UniqueNames(const UniqueNames* outer = nullptr) : outer_(outer) {}

  bool contains(const std::string& name) const {
    return taken_.contains(name) || (outer_ != nullptr && outer_->contains(name));
  }
  std::string claim(const std::string& wish);
  // The next free one of stem0, stem1 and so on.
  std::string claim_numbered(const std::string& stem);

 private:
  std::string claim_from(const std::string& stem, unsigned first);
  bool take(const std::string& name);

  const UniqueNames* outer_;
  // Each name handed out, and for each stem the next number to try after it.
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, unsigned> next_number_;
};

}  // namespace tacit
