// Rules with arrows: which arrow the file uses, the lines that go on with a rule, and the lines
// that hold several.
#include <algorithm>

#include "labs/cfg/notation/informal.h"
#include "labs/reading/headings.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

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

// ISO EBNF lets a name be several words.
bool are_words(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_name_byte(text, at) && text[at] != ' ' && text[at] != '-') return false;
  }
  return is_name_byte(text, 0);
}

// "=" and ":" are common terminals, and "->" is one in C, so the file uses whichever starts most
// lines.
Arrows arrows_of(const TextLines& lines) {
  const std::vector<Arrows> families{
      {"::==", "::=", ":==", "--->", "-->", "->", "- >", "–>", "—>", "−>", "→", "⟶", "🡪", "➔",
       "➝", "\uF0E0", "\uF0AE", "\\to ", "\\rightarrow"},
      {"==>", "=>", "⇒", "⟹"},
      {":="},
      {"="},
      {":"},
      {">"},
      {"~"}};
  Arrows best;
  std::size_t most = 0;
  for (const Arrows& family : families) {
    std::size_t count = 0;
    for (const TextLine& line : lines) {
      const std::string_view text = without_label(line.text);
      const Found arrow = find_arrow(text, family);
      if (&family != &families.front() && is_declaration(text)) continue;
      if (family.front() == ">" && (text.starts_with('<') || most > 0)) continue;
      if (family.front() == "~" && (most > 0 || text.find(" ~ ") == nowhere)) continue;
      const bool is_sure = &family == &families.front() && !text.starts_with('|') &&
                           text.substr(0, arrow.at).find_first_of(":=") == nowhere;
      const std::string_view left = trimmed(text.substr(0, arrow.at));
      const bool is_iso_rule = text.ends_with(';') && are_words(left);
      if (arrow.at != nowhere && (is_sure || is_one_name(left) || is_iso_rule ||
                                  (left.empty() && arrow.length > 0 && &line != &lines.front() &&
                                   is_one_name(trimmed((&line - 1)->text)))))
        count += is_sure || text.ends_with(':') ? 4 : 1;
    }
    if (count > most) best = family;
    most = std::max(most, count);
  }
  return best;
}

class Outliner {
 public:
  Outliner(const TextLines& lines, Arrows arrows, Account& account)
      : lines_(lines), account_(account), arrows_(std::move(arrows)) {
    has_bars_ = std::any_of(lines_.begin(), lines_.end(), [](const TextLine& line) {
      return trimmed(line.text).starts_with('|') || line.text.ends_with('|') ||
             trimmed(line.text) == ";";
    });
    std::size_t heads = 0;
    std::size_t endings = 0;
    for (const TextLine& line : lines_) {
      heads += find_arrow(line.text, arrows_).at != nowhere ? 1 : 0;
      endings += line.text.ends_with(';') || line.text.ends_with('.') ? 1 : 0;
    }
    has_terminators_ = endings >= heads;
  }

  std::optional<Outline> run(const std::optional<std::string>& terminator) {
    // In a file of sections, what looks like rules above their heading defines tokens.
    const auto heading = std::find_if(lines_.begin(), lines_.end(), [](const TextLine& line) {
      return trimmed(line.text) == "PRODUCTIONS";
    });
    const std::size_t first = heading == lines_.end() ? 0 : heading - lines_.begin();
    if (first > 0)
      account_.pass_over(lines_.front().where, "all that stands above PRODUCTIONS is passed over");
    for (std::size_t i = first; i < lines_.size(); ++i) take(i);
    if (outline_.rules.empty()) return std::nullopt;
    trim_rules(outline_, terminator, was_separated_, account_.diagnostics);
    take_surroundings(others_, arrows_.size() == 1 ? arrows_.front() : "->", outline_, account_);
    return std::move(outline_);
  }

 private:
  void take(std::size_t index) {
    const TextLine& line = lines_[index];
    const std::string_view text = without_label(line.text);
    if (const auto start = start_in_label(line.text)) outline_.start = start;
    const bool is_numbers = line.text.find_first_not_of("0123456789 ") == nowhere;
    if (text.empty() && !is_numbers) return;
    const bool has_rule = !outline_.rules.empty();
    const bool goes_on = has_rule && !is_numbers && others_.size() == others_before_rule_;
    const Found arrow = text.starts_with('|') && has_rule ? Found{} : find_arrow(text, arrows_);
    if (text.starts_with('%') && (is_name_byte(text, 1) || text == "%%") &&
        !text.starts_with("%empty")) {
      outline_.directives.push_back({std::string(text), line.where});
    } else if (arrow.at != nowhere && !is_heading(text, arrow)) {
      add_rules(text, arrow, line.where);
      others_before_rule_ = others_.size();
    } else if (is_one_name(text) && index + 1 < lines_.size() &&
               find_arrow(without_label(lines_[index + 1].text), arrows_).at == 0) {
      pending_left_ = text;  // its arrow is on the next line
    } else if (goes_on && lists_alternatives(line)) {
      outline_.rules.back().right +=
          (outline_.rules.back().right.empty() ? "" : " | ") + std::string(text);
    } else if (goes_on && !is_declaration(text) && continues(line, text)) {
      // At the margin and with no mark of its own, it might be anything.
      const bool is_marked = line.where.column() > outline_.rules.back().where.column() ||
                             text.size() == 1 || text.find_first_of("|\"'<") != nowhere;
      if (is_joined_by_guess(text) && !std::exchange(has_noted_join_, true))
        account_.diagnostics.note(line.where,
                                  "this line is taken as more of the alternative above; start "
                                  "another with |, and a comment with //");
      outline_.rules.back().right += " " + std::string(text);
      return account_.use(line.where, is_marked ? 1 : 0.5);
    } else {
      return others_.push_back(line);
    }
    account_.use(line.where);
  }

  // With : or = for an arrow, "Terminals: a b" is no rule, though "start: list" may well be.
  bool is_heading(std::string_view text, Found arrow) const {
    const std::string_view left = trimmed(text.substr(0, arrow.at));
    if (arrow.length > 1 || !is_declaration(text)) return false;
    const auto lists_symbols = [](const TextLine& line) {
      return is_declaration(line.text) &&
             heading_of(line.text.substr(0, line.text.find_first_of(":="))) ==
                 Heading::nonterminals;
    };
    const auto mentions_it = [&](const TextLine& line) {
      const std::vector<std::string> words = blank_separated(line.text);
      return std::find(words.begin() + 1, words.end(), left) != words.end();
    };
    return std::any_of(lines_.begin(), lines_.end(), lists_symbols) &&
           std::none_of(lines_.begin(), lines_.end(), mentions_it);
  }

  // As in K&R: nothing follows the colon, and each indented line is an alternative.
  bool lists_alternatives(const TextLine& line) const {
    const Location& head = outline_.rules.back().where;
    return !has_bars_ && head.text().ends_with(':') && line.where.column() > head.column();
  }

  // Neither line has a sign to show that the two are one.
  bool is_joined_by_guess(std::string_view text) const {
    const std::string& before = outline_.rules.back().right;
    return !has_terminators_ && !before.empty() && !before.ends_with('|') &&
           !text.starts_with('|') && !is_among(text, "; .");
  }

  bool continues(const TextLine& line, std::string_view text) const {
    const RuleText& last = outline_.rules.back();
    const bool is_indented = line.where.column() > last.where.column();
    const bool awaits_more = last.right.empty() || last.right.ends_with('|');
    const bool awaits_its_end =
        has_terminators_ && !last.right.ends_with(';') && !last.right.ends_with('.');
    // A line that was wrapped, and that cannot be a rule without its arrow.
    const std::vector<std::string> words = blank_separated(text);
    const bool is_wrapped =
        !line.follows_gap && (quoted_length(text, 0) > 0 || (words.size() > 1 && words[1] == "|"));
    return text.starts_with('|') || text == ";" || text == "." ||
           (awaits_more && (is_indented || !line.follows_gap || !last.right.empty())) ||
           is_indented || awaits_its_end || is_wrapped || text.ends_with(';');
  }

  // One line may hold several rules: S → a A; A → b
  void add_rules(std::string_view text, Found arrow, Location where) {
    std::string left(trimmed(text.substr(0, arrow.at)));
    if (left.empty()) left = std::exchange(pending_left_, "");
    if (left.empty() && outline_.rules.empty()) throw Mistake{where, "this rule has no left side"};
    if (left.empty()) left = outline_.rules.back().left;
    std::size_t start = arrow.at + arrow.length;
    const bool is_tight = arrow.at > 0 && text[arrow.at - 1] != ' ' && arrow.length > 1;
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

  const TextLines& lines_;
  Account& account_;
  Arrows arrows_;
  Outline outline_;
  TextLines others_;
  std::size_t others_before_rule_ = 0;
  std::set<std::size_t> was_separated_;
  std::string pending_left_;
  bool has_bars_ = false;  // at the ends of lines, or a semicolon by itself
  bool has_terminators_ = false;
  bool has_noted_join_ = false;
};

}  // namespace

std::optional<Outline> lay_out_by_arrows(TextLines lines, const ReadOptions& options,
                                         Account& account) {
  unwrap_rules(lines);
  std::erase_if(lines, [](const TextLine& line) { return trimmed(line.text).empty(); });
  Arrows arrows = arrows_of(lines);
  if (arrows.empty()) return std::nullopt;
  return Outliner(lines, std::move(arrows), account).run(options.terminator);
}

}  // namespace tacit::labs
