// What people write round their rules that is no part of them: numbers, bullets, the braces of
// P = { ... }, the sign that ends each, and probabilities.
#include <fmt/core.h>

#include <algorithm>
#include <regex>

#include "labs/cfg/notation/informal.h"
#include "labs/reading/headings.h"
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
  const std::size_t brace = text.find('{');
  const std::size_t sign = text.find_first_of("=:");
  return after(opening, trimmed(text)).has_value() ||
         (brace != nowhere && heading_of(text.substr(0, std::min(sign, brace))) == Heading::rules &&
          (trimmed(text).ends_with('{') || text.find("->") != nowhere));
}

void unwrap_rule_set(TextLines& lines) {
  const auto first = std::find_if(lines.begin(), lines.end(),
                                  [](const TextLine& line) { return opens_rule_set(line.text); });
  if (first == lines.end()) return;
  const auto is_last = [](const TextLine& line) {
    return line.text.ends_with('}') && !is_declaration(line.text);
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
  static const std::regex in_braces(R"(\{ *[^ {}>]+ *-?> )");
  static const std::regex in_brackets(R"(\[ [^ \]]+ \] *-?>)");
  std::string text(trimmed(line));
  const std::string_view label_free = without_label(text);
  if (label_free.size() > 2 && label_free.starts_with('`') && label_free.ends_with('`'))
    return std::string(label_free.substr(1, label_free.size() - 2));
  const bool has_braces = after(in_braces, text).has_value();
  if (!has_braces && !after(in_brackets, text)) return std::string(line);
  std::vector<std::string> words =
      blank_separated(text.substr(0, text.find_last_of("}]")).substr(1));
  std::erase_if(words,
                [&](const std::string& word) { return is_among(word, has_braces ? "," : "[ ]"); });
  return joined(words, " ");
}

void remove_trailing_numbers(std::vector<RuleText>& rules) {
  const auto number_at = [](const RuleText& rule) {
    const std::size_t open = rule.right.rfind(" (");
    const bool is_number =
        open != nowhere && rule.right.ends_with(')') && open + 3 < rule.right.size() &&
        rule.right.find_first_not_of("0123456789.", open + 2) + 1 == rule.right.size();
    return is_number ? open : nowhere;
  };
  const auto has_number = [&](const RuleText& rule) { return number_at(rule) != nowhere; };
  if (rules.size() < 2 || !std::all_of(rules.begin(), rules.end(), has_number)) return;
  for (RuleText& rule : rules) rule.right = trimmed(rule.right.substr(0, number_at(rule)));
}

// NLTK's NP -> Det N [0.6] | 'I' [0.4]
void remove_probabilities(std::vector<RuleText>& rules, Diagnostics& diagnostics) {
  static const std::regex probability(R"(\[[01]?\.[0-9]+\]|\[1\])");
  const auto ends_with_one = [](const RuleText& rule) {
    const std::size_t open = rule.right.rfind('[');
    return open != nowhere && after(probability, std::string_view(rule.right).substr(open)) == "";
  };
  if (rules.size() < 2 || !std::all_of(rules.begin(), rules.end(), ends_with_one)) return;
  diagnostics.note(rules.front().where, "the probabilities in brackets are passed over");
  for (RuleText& rule : rules) {
    for (std::size_t at = 0; (at = rule.right.find('[', at)) != nowhere; ++at) {
      if (const auto rest = after(probability, std::string_view(rule.right).substr(at)))
        rule.right = rule.right.substr(0, at) + ' ' + std::string(*rest);
    }
  }
}

// E -> [ E + T | T ], in every rule.
void remove_wrappers(std::vector<RuleText>& rules, Diagnostics& diagnostics) {
  const auto is_wrapped = [](const RuleText& rule) {
    return rule.right.starts_with('[') &&
           rule.right.find_first_of("[]", 1) + 1 == rule.right.size() &&
           class_length(rule.right) == 0;
  };
  const auto has_bar = [](const RuleText& rule) { return rule.right.find('|') != nowhere; };
  if (rules.size() < 2 || !std::all_of(rules.begin(), rules.end(), is_wrapped) ||
      std::none_of(rules.begin(), rules.end(), has_bar))
    return;
  diagnostics.note(
      rules.front().where,
      "the brackets round each right side are passed over; in quotes they are terminals");
  for (RuleText& rule : rules) rule.right = trimmed(rule.right.substr(1, rule.right.size() - 2));
}

// NUM -> /[0-9]+/
void remove_token_patterns(std::vector<RuleText>& rules, Diagnostics& diagnostics) {
  const auto is_pattern = [](const RuleText& rule) {
    return rule.right.size() > 2 && rule.right.starts_with('/') && rule.right.ends_with('/') &&
           !is_short_name(rule.left) && !rule.right.starts_with("/ |") &&
           !rule.right.ends_with("| /");
  };
  const auto first = std::find_if(rules.begin(), rules.end(), is_pattern);
  if (first == rules.begin() || std::count_if(first, rules.end(), is_pattern) < 2) return;
  diagnostics.note(
      first->where,
      "a right side between slashes is taken as the pattern of a token, and passed over");
  std::erase_if(rules, is_pattern);
}

// A file that quotes its marks would have quoted a semicolon that it meant as a terminal.
bool quotes_its_marks(const std::vector<RuleText>& rules) {
  bool does = false;
  for (const RuleText& rule : rules) {
    for (std::size_t at = 0, length = 0; at < rule.right.size();
         at += std::max<std::size_t>(length, 1)) {
      length = quoted_length(rule.right, at);
      if (length == 0 && rule.right[at] == ';' && at + 1 < rule.right.size()) return false;
      does = does || (length > 2 && !is_name_byte(rule.right, at + 1));
    }
  }
  return does;
}

void remove_terminators(std::vector<RuleText>& rules, const std::optional<std::string>& given,
                        const std::set<std::size_t>& unterminated, Diagnostics& diagnostics) {
  std::vector<RuleText*> endings;
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (!unterminated.contains(i)) endings.push_back(&rules[i]);
  }
  for (const std::string& sign : given ? std::vector{*given} : std::vector<std::string>{";", "."}) {
    const auto ends = [&](const RuleText* rule) {
      return rule->right.ends_with(sign) && (given || !rule->right.ends_with("..."));
    };
    const auto first = std::find_if(endings.begin(), endings.end(), ends);
    if (sign == "none" || first == endings.end()) continue;
    const bool ends_all = std::all_of(endings.begin(), endings.end(), ends);
    if (!given && !ends_all && !(sign == ";" && quotes_its_marks(rules))) continue;
    if (!given) {
      diagnostics.note(
          (*first)->where,
          fmt::format("'{}' is taken as ending {} rule; --terminator none makes it a terminal",
                      sign, ends_all ? "each" : "this"));
    }
    for (RuleText* rule : endings) {
      if (ends(rule))
        rule->right = trimmed(rule->right.substr(0, rule->right.size() - sign.size()));
    }
    return;
  }
}

// S → aS / b, in a grammar that has no bars and no arithmetic.
void split_at_slashes(std::vector<RuleText>& rules, Diagnostics& diagnostics) {
  const auto has = [](std::string_view marks) {
    return [marks](const RuleText& rule) { return rule.right.find_first_of(marks) != nowhere; };
  };
  const auto first = std::find_if(rules.begin(), rules.end(), has("/"));
  if (first == rules.end() || !is_short_name(first->left) ||
      std::any_of(rules.begin(), rules.end(), has("|*+-\"")))
    return;
  diagnostics.note(first->where,
                   "'/' is taken as parting alternatives; in double quotes it is a terminal");
  for (RuleText& rule : rules) std::replace(rule.right.begin(), rule.right.end(), '/', '|');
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
  static const std::regex bullet(R"(([-*] |•) *(?=[(\[]?[0-9]+[.:)\]]|`|<[^>]+> *(->|→|::=)))");
  line = trimmed(line);
  line = after(bullet, line).value_or(line);
  if (const auto rest = after(number, line)) return *rest;
  return after(other, line).value_or(line);
}

void unwrap_rules(TextLines& lines) {
  unwrap_rule_set(lines);
  for (TextLine& line : lines) line.text = unwrapped(line.text);
}

void trim_rules(Outline& outline, const std::optional<std::string>& terminator,
                const std::set<std::size_t>& unterminated, Diagnostics& diagnostics) {
  remove_trailing_numbers(outline.rules);
  remove_terminators(outline.rules, terminator, unterminated, diagnostics);
  remove_probabilities(outline.rules, diagnostics);
  remove_wrappers(outline.rules, diagnostics);
  remove_token_patterns(outline.rules, diagnostics);
  split_at_slashes(outline.rules, diagnostics);
}

}  // namespace tacit::labs
