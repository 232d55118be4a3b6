// Finds the rules among the lines: the arrow that the file uses, the numbers before its rules, the
// lines that continue a rule, the sign that ends one, and the titles and lists above them.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "labs/notation/informal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
using Arrows = std::vector<std::string_view>;

struct Found {
  std::size_t at = nowhere;
  std::size_t length = 0;
};

Found find_arrow(std::string_view text, const Arrows& arrows, std::size_t from = 0) {
  for (std::size_t at = from; at < text.size();
       at += std::max<std::size_t>(quoted_length(text, at), 1)) {
    for (const std::string_view arrow : arrows) {
      if (text.substr(at).starts_with(arrow)) return {at, arrow.size()};
    }
  }
  return {};
}

bool is_one_name(std::string_view text) {
  const bool is_bracketed = text.starts_with('<') && text.find('>') + 1 == text.size();
  return is_bracketed || (is_name_byte(text, 0) && text.find(' ') == nowhere);
}

// "=" and ":" are common terminals, and "->" is one in C, so the file uses whichever starts most
// lines.
Arrows arrows_of(const std::vector<TextLine>& lines) {
  const std::vector<Arrows> families{
      {"::==", "::=", "--->", "-->", "->", "- >", "–>", "—>", "−>", "→", "⟶", "🡪", "➔", "➝",
       "\uF0E0", "\uF0AE", "\\to ", "\\rightarrow"},
      {"==>", "=>", "⇒", "⟹"},
      {":="},
      {"="},
      {":"}};
  Arrows best;
  std::size_t most = 0;
  for (const Arrows& family : families) {
    std::size_t count = 0;
    for (const TextLine& line : lines) {
      const std::string_view text = without_label(line.text);
      const Found arrow = find_arrow(text, family);
      const bool is_sure = &family == &families.front() && !text.starts_with('|') &&
                           text.substr(0, arrow.at).find_first_of(":=") == nowhere;
      if (arrow.at != nowhere && (is_sure || is_one_name(trimmed(text.substr(0, arrow.at)))))
        count += is_sure || text.ends_with(':') ? 4 : 1;
    }
    if (count > most) best = family;
    most = std::max(most, count);
  }
  return best;
}

class Outliner {
 public:
  Outliner(const std::vector<TextLine>& lines, Diagnostics& diagnostics)
      : lines_(lines), diagnostics_(diagnostics), arrows_(arrows_of(lines)) {}

  Outline run(const std::optional<std::string>& terminator) {
    has_bars_ = std::any_of(lines_.begin(), lines_.end(), [](const TextLine& line) {
      return trimmed(line.text).starts_with('|') || line.text.ends_with('|') ||
             trimmed(line.text) == ";";
    });
    for (std::size_t i = 0; i < lines_.size(); ++i) take(i);
    if (outline_.rules.empty() || (arrows_.empty() && !holds_together())) {
      throw Mistake{lines_.front().where, "no rule was found", "a rule looks like: E -> E + T | T"};
    }
    remove_trailing_numbers(outline_.rules);
    remove_terminators(terminator);
    split_at_slashes();
    for (const TextLine& line : others_) take_heading(line);
    return std::move(outline_);
  }

 private:
  void take(std::size_t index) {
    const TextLine& line = lines_[index];
    const std::string_view text = without_label(line.text);
    if (const auto start = start_in_label(line.text)) outline_.start = start;
    if (text.empty()) return;
    if (text.starts_with('%') && (is_name_byte(text, 1) || text == "%%") &&
        !text.starts_with("%empty")) {
      outline_.directives.push_back({std::string(text), line.where});
      return;
    }
    Found arrow =
        arrows_.empty() ? Found{std::min(text.find(' '), text.size())} : find_arrow(text, arrows_);
    const bool has_rule = !outline_.rules.empty();
    if (text.starts_with('|') && has_rule) arrow = {};
    if (arrow.at != nowhere) return add_rules(text, arrow, line.where);
    if (is_one_name(text) && index + 1 < lines_.size() &&
        find_arrow(without_label(lines_[index + 1].text), arrows_).at == 0) {
      pending_left_ = text;  // its arrow is on the next line
    } else if (has_rule && lists_alternatives(line)) {
      outline_.rules.back().right +=
          (outline_.rules.back().right.empty() ? "" : " | ") + std::string(text);
    } else if (has_rule && continues(line, text)) {
      outline_.rules.back().right += " " + std::string(text);
    } else {
      others_.push_back(line);
    }
  }

  // As in K&R: nothing follows the colon, and each indented line is an alternative.
  bool lists_alternatives(const TextLine& line) const {
    const Location& head = outline_.rules.back().where;
    return !has_bars_ && head.text().ends_with(':') && line.where.column() > head.column();
  }

  // S → aS / b, in a grammar that has no bars and no arithmetic.
  void split_at_slashes() {
    const auto has = [](std::string_view marks) {
      return [marks](const RuleText& rule) { return rule.right.find_first_of(marks) != nowhere; };
    };
    std::vector<RuleText>& rules = outline_.rules;
    const auto first = std::find_if(rules.begin(), rules.end(), has("/"));
    if (first == rules.end() || !is_short_name(first->left) ||
        std::any_of(rules.begin(), rules.end(), has("|*+-\"")))
      return;
    diagnostics_.note(first->where,
                      "'/' is taken as parting alternatives; in double quotes it is a terminal");
    for (RuleText& rule : rules) std::replace(rule.right.begin(), rule.right.end(), '/', '|');
  }

  bool continues(const TextLine& line, std::string_view text) const {
    const RuleText& last = outline_.rules.back();
    const bool is_indented = line.where.column() > last.where.column();
    const bool awaits_more = last.right.empty() || last.right.ends_with('|');
    return text.starts_with('|') || text == ";" || text == "." || awaits_more || is_indented ||
           text.ends_with(';');
  }

  // One line may hold several rules: S → a A; A → b
  void add_rules(std::string_view text, Found arrow, Location where) {
    std::string left(trimmed(text.substr(0, arrow.at)));
    if (left.empty()) left = std::exchange(pending_left_, "");
    if (left.empty() && outline_.rules.empty()) throw Mistake{where, "this rule has no left side"};
    if (left.empty()) left = outline_.rules.back().left;
    std::size_t start = arrow.at + arrow.length;
    const bool is_tight =
        !arrows_.empty() && arrow.at > 0 && text[arrow.at - 1] != ' ' && arrow.length > 1;
    for (Found next = find_arrow(text, arrows_, start); next.at != nowhere;
         next = find_arrow(text, arrows_, next.at + next.length)) {
      const std::string_view before = text.substr(start, next.at - start);
      const std::size_t gap = before.find_last_of(is_tight && !before.ends_with(' ') ? ";, "
                                                  : next.length > 1                  ? ";,"
                                                                                     : ";");
      if (gap == nowhere || !is_one_name(trimmed(before.substr(gap + 1)))) continue;
      std::string_view right = trimmed(before.substr(0, gap));
      if (before[gap] == ' ' && (right.ends_with(';') || right.ends_with(',')))
        right.remove_suffix(1);
      outline_.rules.push_back(
          {std::exchange(left, trimmed(before.substr(gap + 1))), std::string(right), where});
      was_separated_.insert(outline_.rules.size() - 1);
      start = next.at + next.length;
    }
    outline_.rules.push_back({left, std::string(trimmed(text.substr(start))), where});
  }

  // With no arrows, any text would pass for a grammar. In a real one the rules mention each other.
  bool holds_together() const {
    std::set<std::string> mentioned;
    for (const RuleText& rule : outline_.rules) {
      for (const std::string& word : blank_separated(rule.right)) mentioned.insert(word);
    }
    const auto is_mentioned = [&](const RuleText& rule) { return mentioned.contains(rule.left); };
    const auto is_connected = [&](const RuleText& rule) {
      return is_mentioned(rule) || rule.left == outline_.rules.front().left;
    };
    return outline_.rules.size() > 1 &&
           std::any_of(outline_.rules.begin(), outline_.rules.end(), is_mentioned) &&
           std::all_of(outline_.rules.begin(), outline_.rules.end(), is_connected);
  }

  void remove_terminators(const std::optional<std::string>& given) {
    std::vector<RuleText*> endings;
    for (std::size_t i = 0; i < outline_.rules.size(); ++i) {
      if (!was_separated_.contains(i)) endings.push_back(&outline_.rules[i]);
    }
    for (const std::string& sign :
         given ? std::vector{*given} : std::vector<std::string>{";", "."}) {
      const auto ends = [&](const RuleText* rule) { return rule->right.ends_with(sign); };
      if (sign == "none" || (!given && !std::all_of(endings.begin(), endings.end(), ends)))
        continue;
      for (RuleText* rule : endings) {
        if (ends(rule))
          rule->right = trimmed(rule->right.substr(0, rule->right.size() - sign.size()));
      }
      if (!given) {
        diagnostics_.note(
            endings.front()->where,
            fmt::format("'{}' is taken as ending each rule; --terminator none makes it a terminal",
                        sign));
      }
      return;
    }
  }

  // A title, a count, a list of symbols, or the start symbol.
  void take_heading(const TextLine& line) {
    const auto is_defined = [&](const std::string& name) {
      return std::any_of(outline_.rules.begin(), outline_.rules.end(),
                         [&](const RuleText& rule) { return rule.left == name; });
    };
    std::string spaced = line.text;
    std::replace_if(
        spaced.begin(), spaced.end(), [](char c) { return c == ',' || c == ':' || c == '='; }, ' ');
    const std::vector<std::string> words = blank_separated(spaced);
    if (words.empty()) return;
    const bool names_start = is_defined(words.back()) &&
                             (words.size() == 1 || lower_case(words.front()).starts_with("start"));
    const bool is_above = line.where.begin < outline_.rules.front().where.begin;
    const bool is_broken_rule =
        (is_defined(words.front()) ||
         (is_short_name(words.front()) && words.size() < 5 && spaced == line.text)) &&
        !std::all_of(words.begin(), words.end(), is_defined);
    if (names_start) {
      outline_.start = words.back();
    } else if (!is_above || is_broken_rule) {
      throw Mistake{line.where,
                    fmt::format("this line has no '{}', so it is not a rule", shown_arrow()),
                    "a line that goes on with a rule starts with '|' or is indented; a comment "
                    "starts with //"};
    } else if (line.text.find_first_not_of("0123456789 ") != nowhere) {
      outline_.listed_symbols.insert(words.begin(), words.end());
      diagnostics_.note(line.where, "this line is not a rule, and is passed over");
    }
  }

  std::string_view shown_arrow() const { return arrows_.size() == 1 ? arrows_.front() : "->"; }

  const std::vector<TextLine>& lines_;
  Diagnostics& diagnostics_;
  Arrows arrows_;
  Outline outline_;
  std::vector<TextLine> others_;
  std::set<std::size_t> was_separated_;
  std::string pending_left_;
  bool has_bars_ = false;  // at the ends of lines, or a semicolon by itself
};

}  // namespace

Outline outline_of(const std::vector<TextLine>& lines, const ReadOptions& options,
                   Diagnostics& diagnostics) {
  return Outliner(lines, diagnostics).run(options.terminator);
}

}  // namespace tacit::labs
