// Alternatives, and EBNF. Each bracket becomes a new nonterminal, which recurses on the right so
// that an LL(1) grammar stays one:
//
//   A → x { y }    =>    A → x A_1;  A_1 → y A_1 | ε
#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "labs/cfg/notation/informal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using grammar::Quotes;
using grammar::Word;
using grammar::WrittenRule;
using Words = std::vector<Word>;

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";
constexpr std::string_view suffixes = "*+?";
constexpr int nesting_limit = 200;

bool is_one_of(const Piece& piece, std::string_view marks) {
  return piece.word.text.size() == 1 && marks.find(piece.word.text[0]) != std::string_view::npos &&
         piece.word.quotes == Quotes::none;
}

bool is_small_number(const Piece& piece) {
  const std::string& text = piece.word.text;
  return piece.word.quotes == Quotes::none && !text.empty() && text.size() <= 2 &&
         text.find_first_not_of("0123456789") == std::string::npos;
}

class Expander {
 public:
  explicit Expander(const SplitGrammar& split) : is_ebnf_(split.is_ebnf) {
    for (const SplitRule& rule : split.rules) {
      names_.claim(rule.left.front().text);
      for (const Piece& piece : rule.right) {
        known_.insert(piece.word.text);
        has_commas_ = has_commas_ || piece.is_bare(",");
      }
    }
  }

  void expand(const SplitRule& rule, std::vector<WrittenRule>& rules) {
    rule_ = &rule;
    rest_ = rule.right;
    for (Words& right : alternatives(0)) rules.push_back({rule.left, std::move(right), rule.where});
    if (!rest_.empty())
      throw Mistake{rule.where, fmt::format("'{}' closes nothing", rest_.front().word.text)};
    std::move(added_.begin(), added_.end(), std::back_inserter(rules));
    added_.clear();
  }

 private:
  const Piece& take() { return std::exchange(rest_, rest_.subspan(1)).front(); }

  bool ends_alternative() const {
    return rest_.empty() || rest_.front().is_bar || (is_ebnf_ && is_one_of(rest_.front(), closers));
  }

  // ISO's 3 * digit.
  std::optional<int> repeat_count(const Piece& piece) const {
    const bool has_term = rest_.size() > 1 && rest_[0].is_bare("*") && !rest_[1].is_bar &&
                          !is_one_of(rest_[1], ")]},");
    return is_small_number(piece) && has_term && has_commas_
               ? std::optional(std::stoi(piece.word.text))
               : std::nullopt;
  }

  std::vector<Words> alternatives(int depth) {
    if (depth > nesting_limit)
      throw Mistake{rule_->where,
                    fmt::format("brackets are nested more than {} deep", nesting_limit)};
    std::vector<Words> all(1);
    while (!rest_.empty() && !(is_ebnf_ && is_one_of(rest_.front(), closers))) {
      const Piece& piece = take();
      if (piece.is_bar) {
        all.emplace_back();
      } else if (!piece.choices.empty() && all.back().empty() && ends_alternative()) {
        all.pop_back();
        for (const Word& choice : piece.choices) all.push_back({choice});
      } else if (!is_ebnf_ && piece.choices.empty()) {
        all.back().push_back(piece.word);
      } else if (const std::optional<int> count = repeat_count(piece)) {
        take();
        const Words words = term(take(), depth);
        for (int i = 0; i < *count; ++i)
          all.back().insert(all.back().end(), words.begin(), words.end());
      } else if (!piece.is_bare(",")) {
        const Words words = term(piece, depth);
        all.back().insert(all.back().end(), words.begin(), words.end());
      }
    }
    return all;
  }

  // x{3} and x{2,4}, as in regular expressions.
  std::optional<std::pair<int, int>> take_counts() {
    const auto is_count = [&](std::size_t at) {
      return at < rest_.size() && is_small_number(rest_[at]);
    };
    if (!is_ebnf_ || !is_count(1) || !rest_[0].is_bare("{") || rest_[0].follows_space)
      return std::nullopt;
    const std::size_t last = is_count(3) && rest_[2].is_bare(",") ? 3 : 1;
    if (last + 1 >= rest_.size() || !rest_[last + 1].is_bare("}")) return std::nullopt;
    const std::pair counts{std::stoi(rest_[1].word.text), std::stoi(rest_[last].word.text)};
    rest_ = rest_.subspan(last + 2);
    return counts;
  }

  Words term(const Piece& first, int depth) {
    Words once = uncounted_term(first, depth);
    const auto counts = take_counts();
    if (!counts) return once;
    if (once.size() > 1) once = {helper({once}, '(')};
    Words words;
    for (int i = 0; i < counts->first; ++i) words.insert(words.end(), once.begin(), once.end());
    Words more;
    for (int i = counts->first; i < counts->second; ++i) {
      more.insert(more.begin(), once.begin(), once.end());
      more = {helper({more}, '?')};
    }
    words.insert(words.end(), more.begin(), more.end());
    return words;
  }

  Words uncounted_term(const Piece& first, int depth) {
    if (is_one_of(first, suffixes))
      throw Mistake{rule_->where, fmt::format("'{}' follows nothing", first.word.text)};
    std::vector<Words> choices;
    for (const Word& choice : first.choices.empty() ? Words{first.word} : first.choices)
      choices.push_back({choice});
    char mark = '(';
    if (is_one_of(first, openers)) {
      mark = first.word.text[0];
      const std::string_view closer = closers.substr(openers.find(mark), 1);
      choices = alternatives(depth + 1);
      if (rest_.empty() || !take().is_bare(closer))
        throw Mistake{rule_->where, fmt::format("'{}' has no '{}'", mark, closer)};
    }
    if (mark == '[') choices = {{helper(choices, '?')}};
    const bool has_suffix = !rest_.empty() && is_one_of(rest_.front(), suffixes) &&
                            (is_ebnf_ || !rest_.front().follows_space);
    if (mark == '{' && !has_suffix) return {helper(choices, '*')};
    if (has_suffix && !rest_.front().is_bare("+")) return {helper(choices, take().word.text[0])};
    Words once = choices.size() == 1 ? choices.front() : Words{helper(choices, '(')};
    if (has_suffix && take().is_bare("+")) once.push_back(helper({once}, '*'));
    return once;
  }

  Word helper(std::vector<Words> choices, char mark) {
    Word name;
    do {
      name.text = names_.claim(rule_->left.front().text);
    } while (known_.contains(name.text));
    for (Words& choice : choices) {
      if (mark == '*') choice.push_back(name);
    }
    if (mark != '(') choices.emplace_back();
    for (Words& choice : choices) added_.push_back({{name}, std::move(choice), rule_->where});
    return name;
  }

  bool is_ebnf_;
  bool has_commas_ = false;
  UniqueNames names_;
  std::set<std::string> known_;
  const SplitRule* rule_ = nullptr;
  std::span<const Piece> rest_;
  std::vector<WrittenRule> added_;
};

}  // namespace

bool has_iso_arrow(Location rule) {
  const std::size_t sign = rule.text().find('=');
  const std::string_view left = rule.text().substr(0, sign);
  return sign != std::string_view::npos && left.find_first_of(">:#") == std::string_view::npos &&
         left.find("→") == std::string_view::npos && !rule.text().substr(sign).starts_with("=>");
}

// A file that quotes its marks leaves bare only those of EBNF. One that quotes only words may still
// mean ( E ) and E + T as they stand, so there it takes a square or curly bracket, or a glued
// suffix.
bool looks_like_ebnf(const std::vector<SplitRule>& rules,
                     const std::set<std::string, std::less<>>& nonterminals) {
  bool quotes_words = false;
  bool quotes_marks = false;
  bool has_notation = false;
  bool has_sure_notation = false;
  bool has_bare_mark = false;
  for (const SplitRule& rule : rules) {
    for (const Piece& piece : rule.right) {
      const std::string& text = piece.word.text;
      const bool is_word =
          is_name_byte(text, 0) || (text.size() > 1 && text[0] == '<' && is_name_byte(text, 1));
      if (!piece.choices.empty()) continue;
      if (piece.word.quotes != Quotes::none) {
        (is_word || text.empty() ? quotes_words : quotes_marks) |= !text.empty();
      } else if (is_one_of(piece, "()[]{}*+?,")) {
        const bool is_infix = is_one_of(piece, "*+") && piece.follows_space &&
                              &piece != &rule.right.back() && !(&piece + 1)->is_bar;
        has_notation = has_notation || !is_infix;
        has_sure_notation |= is_one_of(piece, "[{?") ||
                             (piece.is_bare(",") && has_iso_arrow(rule.where)) ||
                             (is_one_of(piece, suffixes) && !piece.follows_space);
      } else if (!piece.is_bar && !is_word && !nonterminals.contains(text) &&
                 !is_sure_epsilon(text)) {
        has_bare_mark = true;
      }
    }
  }
  return has_notation && (quotes_marks ? !has_bare_mark || has_sure_notation
                                       : quotes_words && has_sure_notation && !has_bare_mark);
}

const SplitRule* first_rule_like_ebnf(const std::vector<SplitRule>& rules) {
  for (const SplitRule& rule : rules) {
    for (std::size_t i = 0; i < rule.right.size(); ++i) {
      const bool ends_word = i + 1 == rule.right.size() || rule.right[i + 1].follows_space;
      const bool is_suffix =
          i > 0 && is_one_of(rule.right[i], suffixes) && !rule.right[i].follows_space && ends_word;
      if (is_suffix || is_one_of(rule.right[i], "[{")) return &rule;
    }
  }
  return nullptr;
}

std::vector<WrittenRule> alternatives_of(const SplitGrammar& split) {
  std::vector<WrittenRule> rules;
  Expander expander(split);
  for (const SplitRule& rule : split.rules) expander.expand(rule, rules);
  return rules;
}

}  // namespace tacit::labs
