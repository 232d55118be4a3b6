// What people write round their rules that is no part of them: numbers, bullets, and the braces
// of P = { ... }.
#include <algorithm>
#include <regex>

#include "labs/cfg/notation/informal.h"
#include "labs/reading/headings.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

bool opens_rule_set(std::string_view text) {
  static const std::regex opening(R"([PR] *[=:] *\{ *($|[A-Z]'? *(->|→)))");
  const std::size_t brace = text.find('{');
  const std::size_t sign = text.find_first_of("=:");
  return after_label(opening, trimmed(text)).has_value() ||
         (brace != nowhere && heading_of(text.substr(0, std::min(sign, brace))) == Heading::rules &&
          (trimmed(text).ends_with('{') || text.find("->") != nowhere));
}

void unwrap_rule_set(TextLines& lines) {
  const auto first = std::find_if(lines.begin(), lines.end(),
                                  [](const TextLine& line) { return opens_rule_set(line.text); });
  if (first == lines.end()) return;
  const auto is_last = [&](const TextLine& line) {
    return line.text.ends_with('}') && (&line == &*first || !is_declaration(line.text));
  };
  const auto last = std::find_if(lines.rbegin(), lines.rend(), is_last);
  if (last.base() <= first) return;
  last->text.pop_back();
  first->text.erase(0, first->text.find('{') + 1);
  const bool has_commas =
      std::any_of(first, last.base(),
                  [](const TextLine& line) {
                    return line.text.ends_with(',') && !line.text.ends_with(" ,");
                  }) ||
      std::count_if(first, last.base(),
                    [](const TextLine& line) { return line.text.ends_with(','); }) *
              2 >=
          last.base() - first - 2;
  for (auto line = first; line != last.base(); ++line) {
    line->text = trimmed(line->text);
    if (has_commas && line->text.ends_with(',')) line->text.pop_back();
  }
}

//   { S > NP , VP } ;    or    [ S ] > [ NP ] [ VP ]    or    `S -> NP VP`
std::string unwrapped(std::string_view line) {
  static const std::regex in_braces(R"(\{ *[^ {}<>]+ *-?> )");
  static const std::regex in_brackets(R"(\[ [^ \]]+ \] *-?>)");
  std::string text(trimmed(line));
  const std::string_view label_free = without_label(text);
  if (label_free.size() > 2 && label_free.starts_with('`') && label_free.ends_with('`'))
    return std::string(label_free.substr(1, label_free.size() - 2));
  const bool has_braces = after_label(in_braces, text).has_value();
  if (!has_braces && !after_label(in_brackets, text)) return std::string(line);
  std::vector<std::string> words =
      blank_separated(text.substr(0, text.find_last_of("}]")).substr(1));
  for (std::string& word : words) {
    if (has_braces && word.size() > 1 && word.ends_with(',')) word.pop_back();
  }
  std::erase_if(words,
                [&](const std::string& word) { return is_among(word, has_braces ? "," : "[ ]"); });
  return joined(words, " ");
}

}  // namespace

std::optional<std::string_view> after_label(const std::regex& label, std::string_view text) {
  std::cmatch found;
  const std::string_view head = text.substr(0, longest_label);
  if (!std::regex_search(head.begin(), head.end(), found, label,
                         std::regex_constants::match_continuous)) {
    return std::nullopt;
  }
  return trimmed(text.substr(found.length()));
}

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
  static const std::regex bullet(R"(([-*] |•) *(?=[(\[]?[0-9]+[.:)\]]|`|<[^>]+> *(->|→|::=)))");
  line = trimmed(line);
  line = after_label(bullet, line).value_or(line);
  if (const auto rest = after_label(number, line)) return *rest;
  return after_label(other, line).value_or(line);
}

void unwrap_rules(TextLines& lines) {
  unwrap_rule_set(lines);
  for (TextLine& line : lines) line.text = unwrapped(line.text);
}

}  // namespace tacit::labs
