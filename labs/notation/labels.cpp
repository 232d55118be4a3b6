// What people write round their rules that is no part of them: numbers, bullets, and the braces of
// P = { ... }.
#include <algorithm>
#include <regex>

#include "labs/notation/informal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

// Labels are short, and std::regex recurses over all that it is given.
constexpr std::size_t longest_label = 40;

std::optional<std::string_view> after(const std::regex& label, std::string_view text) {
  std::cmatch found;
  const std::string_view head = text.substr(0, longest_label);
  if (!std::regex_search(head.begin(), head.end(), found, label,
                         std::regex_constants::match_continuous)) {
    return std::nullopt;
  }
  return trimmed(text.substr(found.length()));
}

bool opens_rule_set(std::string_view text) {
  static const std::regex opening(R"([PR] *[=:] *\{ *($|[A-Z]'? *(->|→)))");
  return after(opening, trimmed(text)).has_value();
}

}  // namespace

std::optional<std::string> start_in_label(std::string_view line) {
  line = trimmed(line);
  const std::size_t close = line.find("]:");
  if (!line.starts_with("G[") || close == std::string_view::npos) return std::nullopt;
  return std::string(line.substr(2, close - 2));
}

// A number is always a label. Anything else is one only if a whole rule follows it.
std::string_view without_label(std::string_view line) {
  static const std::regex number(R"(G\[[^\]]*\]:|[(\[]?[0-9]+([.:)\]]+| ))");
  static const std::regex other(
      R"((\(?([a-z]|[ivx]+)\)|[A-Za-z][0-9]+[.:)]|P *:|[-*] |•|①|②|③|④|⑤|⑥|⑦|⑧|⑨|⑩) *(?=[^ :=]+ *(->|→|::=)))");
  line = trimmed(line);
  if (const auto rest = after(number, line)) return *rest;
  return after(other, line).value_or(line);
}

void unwrap_rule_set(std::vector<TextLine>& lines) {
  const auto first = std::find_if(lines.begin(), lines.end(),
                                  [](const TextLine& line) { return opens_rule_set(line.text); });
  const auto last = std::find_if(lines.rbegin(), lines.rend(),
                                 [](const TextLine& line) { return line.text.ends_with('}'); });
  if (first == lines.end() || last.base() <= first) return;
  last->text.pop_back();
  first->text.erase(0, first->text.find('{') + 1);
  for (auto line = first; line != last.base(); ++line) {
    line->text = trimmed(line->text);
    if (line->text.ends_with(',')) line->text.pop_back();
  }
}

void remove_trailing_numbers(std::vector<RuleText>& rules) {
  const auto number_at = [](const RuleText& rule) {
    const std::size_t open = rule.right.rfind(" (");
    const bool is_number =
        open != std::string::npos && rule.right.ends_with(')') && open + 3 < rule.right.size() &&
        rule.right.find_first_not_of("0123456789.", open + 2) + 1 == rule.right.size();
    return is_number ? open : std::string::npos;
  };
  const auto has_number = [&](const RuleText& rule) {
    return number_at(rule) != std::string::npos;
  };
  if (rules.size() < 2 || !std::all_of(rules.begin(), rules.end(), has_number)) return;
  for (RuleText& rule : rules) rule.right = trimmed(rule.right.substr(0, number_at(rule)));
}

}  // namespace tacit::labs
