// What people write after a right side, or round it, that is no part of it: numbers, remarks, the
// sign that ends each rule, and probabilities.
#include <fmt/core.h>

#include <algorithm>
#include <regex>

#include "labs/cfg/notation/informal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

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

// E -> T ...... (2)    or    E -> T     r2,    counting up by one from rule to rule.
void remove_counting_labels(std::vector<RuleText>& rules) {
  static const std::regex label(R"((  +| *\.{3,} *)[(\[]?[rRpP]?([0-9]{1,4})[)\]]?$)");
  std::vector<std::size_t> lengths;
  int last = 0;
  for (const RuleText& rule : rules) {
    const std::string tail =
        rule.right.substr(rule.right.size() - std::min(rule.right.size(), longest_label));
    std::smatch found;
    if (!std::regex_search(tail, found, label)) return;
    const int number = std::stoi(found[2]);
    if (lengths.empty() ? number > 1 : number != last + 1) return;
    last = number;
    lengths.push_back(rule.right.size() - found.length());
  }
  for (std::size_t i = 0; i < rules.size() && rules.size() > 2; ++i)
    rules[i].right = trimmed(rules[i].right.substr(0, lengths[i]));
}

// E -> T     -- a term.    It stands apart, and its words are in no rule.
void remove_remarks(std::vector<RuleText>& rules, Diagnostics& diagnostics) {
  const auto remark_at = [](const RuleText& rule) {
    const std::size_t at =
        std::min({rule.right.find("   -- "), rule.right.find("   % "), rule.right.find("   ; ")});
    return rule.right.find_first_of("|\"", at) == nowhere ? at : nowhere;
  };
  std::set<std::string> symbols;
  for (const RuleText& rule : rules) {
    symbols.insert(rule.left);
    for (std::string& word : blank_separated(rule.right.substr(0, remark_at(rule))))
      symbols.insert(std::move(word));
  }
  bool has_noted = false;
  for (RuleText& rule : rules) {
    const std::size_t at = remark_at(rule);
    if (at == nowhere) continue;
    const std::vector<std::string> words = blank_separated(rule.right.substr(at));
    if (words.size() < 2 || symbols.contains(words[1]) || !is_name_byte(words[1], 0)) continue;
    if (!std::exchange(has_noted, true))
      diagnostics.note(
          rule.where,
          fmt::format("what follows '{}' is taken as a comment; put a terminal in quotes",
                      words[0]));
    rule.right = trimmed(rule.right.substr(0, at));
  }
}

// S → aA,  A → b.    The rules are punctuated as a sentence.
void remove_punctuation(std::vector<RuleText>& rules, Diagnostics& diagnostics) {
  const auto ends_with = [](const RuleText& rule, std::string_view marks) {
    const std::size_t size = rule.right.size();
    return size > 1 && marks.find(rule.right.back()) != nowhere && rule.right[size - 2] != ' ' &&
           rule.right[size - 2] != '|' && rule.right[size - 2] != '.';
  };
  const auto has_comma = [&](const RuleText& rule) { return ends_with(rule, ","); };
  if (!std::all_of(rules.begin(), rules.end() - 1, has_comma) ||
      !ends_with(rules.back(), rules.size() > 1 ? ",." : ","))
    return;
  diagnostics.note(rules.front().where,
                   "',' is taken as ending each rule; --terminator none makes it a terminal");
  for (RuleText& rule : rules) rule.right.pop_back();
}

// NLTK's NP -> Det N [0.6] | 'I' [0.4]
void remove_probabilities(std::vector<RuleText>& rules, Diagnostics& diagnostics) {
  static const std::regex probability(R"(\[[01]?\.[0-9]+\]|\[1\])");
  const auto ends_with_one = [](const RuleText& rule) {
    const std::size_t open = rule.right.rfind('[');
    return open != nowhere &&
           after_label(probability, std::string_view(rule.right).substr(open)) == "";
  };
  if (rules.size() < 2 || !std::all_of(rules.begin(), rules.end(), ends_with_one)) return;
  diagnostics.note(rules.front().where, "the probabilities in brackets are passed over");
  for (RuleText& rule : rules) {
    for (std::size_t at = 0; (at = rule.right.find('[', at)) != nowhere; ++at) {
      if (const auto rest = after_label(probability, std::string_view(rule.right).substr(at)))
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

void trim_rules(Outline& outline, const std::optional<std::string>& terminator,
                const std::set<std::size_t>& unterminated, Diagnostics& diagnostics) {
  remove_counting_labels(outline.rules);
  remove_trailing_numbers(outline.rules);
  remove_remarks(outline.rules, diagnostics);
  if (!terminator && !outline.rules.empty()) remove_punctuation(outline.rules, diagnostics);
  remove_terminators(outline.rules, terminator, unterminated, diagnostics);
  remove_probabilities(outline.rules, diagnostics);
  remove_wrappers(outline.rules, diagnostics);
  remove_token_patterns(outline.rules, diagnostics);
  split_at_slashes(outline.rules, diagnostics);
}

}  // namespace tacit::labs
