// Rules with no arrows:
//
//   S a S b        S aSb c        1,S,a S b        S
//   S c                           2,S,c            aSb|c
//
// Any text could pass for these, so a line counts only if the first rule leads to it.
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "labs/cfg/notation/informal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using Names = std::vector<std::string>;

// A little less than for a line with an arrow, or for a list that fits the rules.
constexpr double share_of_a_rule = 0.95;

std::set<std::string> reached_from(const std::string& start, const std::vector<RuleText>& rules) {
  std::multimap<std::string_view, const RuleText*> by_head;
  for (const RuleText& rule : rules) by_head.emplace(rule.left, &rule);
  std::set<std::string> reached{start};
  for (std::vector<std::string> pending{start}; !pending.empty();) {
    const auto [first, last] = by_head.equal_range(pending.back());
    pending.pop_back();
    for (auto rule = first; rule != last; ++rule) {
      for (const std::string& word : blank_separated(rule->second->right)) {
        std::vector<std::string> names{word};
        for (std::size_t at = 0; is_short_name(rule->first) && at < word.size(); ++at)
          names.insert(names.end(), {word.substr(at, 1), word.substr(at, 2)});
        for (const std::string& name : names) {
          if (by_head.contains(name) && reached.insert(name).second) pending.push_back(name);
        }
      }
    }
  }
  return reached;
}

bool starts_with_arrow(const RuleText& rule) {
  const std::size_t end = rule.right.find_first_of(" |");
  return end != nowhere && is_among(rule.right.substr(0, end), "-> → ::= => := --> = :");
}

std::optional<Outline> accounted(Outline outline, const TextLines& others, Account& account) {
  const auto is_mentioned = [&](const RuleText& rule) {
    return std::any_of(outline.rules.begin(), outline.rules.end(), [&](const RuleText& other) {
      const Names words = blank_separated(other.right);
      return is_short_name(rule.left) ? other.right.find(rule.left) != nowhere
                                      : std::count(words.begin(), words.end(), rule.left) > 0;
    });
  };
  constexpr std::ptrdiff_t rules_looked_at = 50;
  if (outline.rules.size() < 2 ||
      std::none_of(outline.rules.begin(),
                   outline.rules.begin() + std::min(rules_looked_at, std::ssize(outline.rules)),
                   is_mentioned))
    return std::nullopt;
  take_surroundings(others, "left side", outline, account);
  // Without a list of terminals or a heading beside it, a list of nonterminals is just another
  // rule.
  const auto is_heading = [](const TextLine& line) { return is_declaration(line.text); };
  const auto may_be_rule = [&](const TextLine& line) {
    const std::string first = blank_separated(line.text).front();
    return std::any_of(outline.rules.begin(), outline.rules.end(),
                       [&](const RuleText& rule) {
                         return rule.left == first || rule.right.find(first) != nowhere;
                       }) &&
           first.find_first_not_of("0123456789") != nowhere;
  };
  if (!outline.lists_terminals && std::none_of(others.begin(), others.end(), is_heading) &&
      std::any_of(others.begin(), others.end(), may_be_rule))
    return std::nullopt;
  const std::set<std::string> reached =
      reached_from(outline.start.value_or(outline.rules.front().left), outline.rules);
  for (const RuleText& rule : outline.rules) {
    if (!is_one_name(rule.left)) {
      account.reject(
          {rule.where, fmt::format("'{}' cannot be the left side of a rule", rule.left)});
      continue;
    }
    account.use(rule.where,
                reached.contains(rule.left) && !starts_with_arrow(rule) ? share_of_a_rule : 0);
    if (!reached.contains(rule.left))
      account.diagnostics.note(
          rule.where,
          fmt::format("this is taken as a rule for '{}', which the start symbol does not lead to",
                      rule.left));
  }
  return outline;
}

// Gives the lines between the margins, and the others.
std::optional<std::pair<TextLines, TextLines>> within(const TextLines& lines, Margins margins) {
  if (margins.above + margins.below >= lines.size()) return std::nullopt;
  const auto first = lines.begin() + std::ptrdiff_t(margins.above);
  const auto last = lines.end() - std::ptrdiff_t(margins.below);
  TextLines others(lines.begin(), first);
  others.insert(others.end(), last, lines.end());
  return std::pair{TextLines(first, last), others};
}

// Where tabs part the symbols, one may have a space in it.
std::string with_cells_whole(const TextLine& line, std::string right) {
  const std::vector<std::string_view> cells = split(line.where.text(), '\t');
  for (std::size_t i = 1; i < cells.size(); ++i) {
    const std::string cell(trimmed(cells[i]));
    if (const std::size_t at = right.find(cell); cell.find(' ') != nowhere && at != nowhere)
      right.replace(at, cell.size(), '"' + cell + '"');
  }
  return right;
}

// In `S aSb c`, each word is a packed alternative.
bool lists_alternatives(const std::vector<RuleText>& rules) {
  std::set<std::string> heads;
  for (const RuleText& rule : rules) {
    if (!is_short_name(rule.left) || !heads.insert(rule.left).second ||
        rule.right.find('|') != nowhere)
      return false;
  }
  return std::any_of(rules.begin(), rules.end(), [&](const RuleText& rule) {
    const Names words = blank_separated(rule.right);
    return words.size() > 1 &&
           std::any_of(words.begin(), words.end(), [&](const std::string& word) {
             return !heads.contains(word) && std::any_of(word.begin(), word.end(), [&](char c) {
               return heads.contains({c});
             });
           });
  });
}

Names fields_of(std::string_view line, char separator) {
  Names fields(1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '"' && is_quoted && line.substr(at + 1).starts_with('"')) {
      fields.back() += line[at++];
    } else if (line[at] == '"' && (is_quoted || trimmed(fields.back()).empty())) {
      is_quoted = !is_quoted;
    } else if (line[at] == separator && !is_quoted) {
      fields.emplace_back();
    } else {
      fields.back() += line[at];
    }
  }
  for (std::string& field : fields) field = std::string(trimmed(field));
  return fields;
}

}  // namespace

std::optional<Outline> lay_out_by_columns(const TextLines& lines, Margins margins,
                                          const ReadOptions& options, Account& account) {
  const auto parts = within(lines, margins);
  if (!parts) return std::nullopt;
  const auto& [body, others] = *parts;
  const bool has_cells = 4 * std::count_if(body.begin(), body.end(),
                                           [](const TextLine& line) {
                                             return split(line.where.text(), '\t').size() > 2;
                                           }) >=
                         std::ssize(body);
  Outline outline;
  for (const TextLine& line : body) {
    const std::string_view text = without_label(line.text);
    const std::string_view left = text.substr(0, text.find(' '));
    const std::string right(trimmed(text.substr(left.size())));
    if (text.starts_with('%')) {
      outline.directives.push_back({std::string(text), line.where});
    } else if (text.starts_with('|') && !outline.rules.empty()) {
      outline.rules.back().right += ' ' + std::string(text);
    } else if (!text.empty()) {
      outline.rules.push_back(
          {std::string(left), has_cells ? with_cells_whole(line, right) : right, line.where});
    }
  }
  if (outline.rules.empty()) return std::nullopt;
  trim_rules(outline, options.terminator, {}, account.diagnostics);
  if (options.spacing != Spacing::spaced && lists_alternatives(outline.rules)) {
    account.diagnostics.note(
        outline.rules.front().where,
        "each word is taken as an alternative; put | between them to say otherwise");
    for (RuleText& rule : outline.rules) rule.right = joined(blank_separated(rule.right), "|");
  }
  return accounted(std::move(outline), others, account);
}

std::optional<Outline> lay_out_by_pairs(const TextLines& lines, Margins margins, Account& account) {
  const auto parts = within(lines, margins);
  if (!parts || parts->first.size() % 2 != 0) return std::nullopt;
  const auto& [body, others] = *parts;
  Outline outline;
  std::set<std::string> heads;
  for (std::size_t i = 0; i < body.size(); i += 2) {
    outline.rules.push_back({std::string(trimmed(body[i].text)), body[i + 1].text, body[i].where});
    if (!is_one_name(outline.rules.back().left) || !heads.insert(outline.rules.back().left).second)
      return std::nullopt;
  }
  std::optional<Outline> read = accounted(std::move(outline), others, account);
  account.diagnostics.note(
      body.front().where,
      "from here, the lines are taken in pairs: a nonterminal, and its alternatives");
  return read;
}

std::optional<Outline> lay_out_by_fields(const TextLines& lines, char separator, Account& account) {
  Outline outline;
  for (const TextLine& line : lines) {
    Names fields = fields_of(line.text, separator);
    const bool is_numbered =
        fields.size() > 2 && (fields[0].find_first_not_of("0123456789") == nowhere ||
                              is_among(lower_case(fields[0]), "# no n id num number rule index"));
    if (is_numbered) fields.erase(fields.begin());
    if (fields.size() < 2) return std::nullopt;
    const bool is_header =
        &line == &lines.front() &&
        is_among(lower_case(fields[0]), "lhs left head nonterminal non-terminal variable");
    if (is_header || joined(fields, "").empty()) continue;
    const std::size_t first = is_among(fields[1], "-> → ::=") ? 2 : 1;
    outline.rules.push_back(
        {fields[0],
         std::string(trimmed(joined({fields.begin() + std::ptrdiff_t(first), fields.end()}, " "))),
         line.where});
    if (fields.size() > first + 1 && !fields[first + 1].empty() &&
        account.diagnostics.all().empty())
      account.diagnostics.note(
          line.where,
          "the fields after the left side are taken as one right side; put | between alternatives");
  }
  return accounted(std::move(outline), {}, account);
}

}  // namespace tacit::labs
