// ε and λ always mean the empty string. e, #, $ and a few more do so only if they never stand
// beside another symbol, and the file has no other way of writing it.
#include <fmt/core.h>

#include <algorithm>

#include "labs/cfg/notation/informal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using grammar::Quotes;
using grammar::Word;
using grammar::WrittenGrammar;
using grammar::WrittenRule;

bool has_rules(const WrittenGrammar& written, const Word& word) {
  return std::any_of(written.rules.begin(), written.rules.end(),
                     [&](const WrittenRule& rule) { return rule.left == std::vector{word}; });
}

// In "op → + | &" or "letter → d | e", the sign is one of a list of its own kind.
bool is_among_its_kind(const WrittenGrammar& written, const WrittenRule& alone) {
  const std::string& sign = alone.right.front().text;
  return std::any_of(written.rules.begin(), written.rules.end(), [&](const WrittenRule& rule) {
    if (rule.left != alone.left || rule.right.size() != 1 || rule.right == alone.right)
      return false;
    const std::string& other = rule.right.front().text;
    if (sign.size() > 1 && is_name_byte(sign, 0)) return is_among(lower_case(other), "true false");
    return is_name_byte(sign, 0) ? other == "d" || other == "f"
                                 : !is_name_byte(other, 0) && other[0] != '<';
  });
}

std::vector<std::string> possible_signs(const WrittenGrammar& written, const Outline& outline) {
  const std::vector<std::string_view> usual = split(
      "# @ $ $$ ~ e ^ & _ empty EMPTY <empty> null NULL nil E £ \\L \\e Empty None Null NIL <null> "
      "<vazio> vazio VAZIO vacio vacío vide",
      ' ');
  std::vector<std::string> signs(usual.begin(), usual.end());
  for (const WrittenRule& rule : written.rules) {
    const std::string text = rule.right.size() == 1 ? rule.right.front().text : "";
    if (outline.lists_terminals && text.size() == 1 && !is_name_byte(text, 0) &&
        !is_among(text, ", :") && !outline.listed_symbols.contains(text))
      signs.push_back(text);
  }
  return signs;
}

const WrittenRule* guess_epsilon(const WrittenGrammar& written, const Outline& outline) {
  for (const std::string& sign : possible_signs(written, outline)) {
    const Word word{sign};
    const WrittenRule* alone = nullptr;
    const bool is_always_alone =
        std::all_of(written.rules.begin(), written.rules.end(), [&](const WrittenRule& rule) {
          if (std::find(rule.right.begin(), rule.right.end(), word) == rule.right.end())
            return true;
          if (alone == nullptr) alone = &rule;
          return rule.right.size() == 1 && !is_among_its_kind(written, rule);
        });
    if (alone != nullptr && is_always_alone && !has_rules(written, word)) return alone;
  }
  return nullptr;
}

bool is_action_mark(const Word& word, const ReadOptions& options) {
  return options.action_sign && word.quotes == Quotes::none &&
         word.text.starts_with(*options.action_sign) &&
         word.text.size() > options.action_sign->size();
}

// S → E $, where S is the start symbol and stands on no right side.
void remove_end_marker(WrittenGrammar& written, Diagnostics& diagnostics) {
  const Word start = written.start.value_or(written.rules.front().left.front());
  const auto ends_in_marker = [](const WrittenRule& rule) {
    return rule.right.size() > 1 && is_among(rule.right.back().text, "$ $$") &&
           rule.right.back().quotes == Quotes::none;
  };
  for (const WrittenRule& rule : written.rules) {
    const bool is_start = rule.left.front() == start;
    if (std::count(rule.right.begin(), rule.right.end(), start) > 0 ||
        (is_start && !ends_in_marker(rule)))
      return;
  }
  for (WrittenRule& rule : written.rules) {
    if (rule.left.front() != start) continue;
    diagnostics.note(rule.where,
                     fmt::format("'{}' is taken as the end of input; in quotes it is a terminal",
                                 rule.right.back().text));
    rule.right.pop_back();
  }
}

}  // namespace

bool is_sure_epsilon(std::string_view text) {
  return is_among(text,
                  "ε ϵ ɛ Ɛ Ԑ ԑ ℰ 𝜺 𝝐 𝛜 є ℇ 𝜀 𝜖 𝛆 ∊ ∈ Є € λ Λ 𝜆 空 <空> %empty \\epsilon "
                  "\\varepsilon \\lambda") ||
         is_among(lower_case(text), "eps epsilon lambda <epsilon> <lambda> <eps> épsilon");
}

void remove_end_token(WrittenGrammar& written, Diagnostics& diagnostics) {
  const Word start = written.start.value_or(written.rules.front().left.front());
  bool has_noted = false;
  for (WrittenRule& rule : written.rules) {
    if (rule.right.empty() || rule.right.back().text != "EOF") continue;
    if (rule.left.front() != start) {
      diagnostics.note(rule.where,
                       "outside the start rule, 'EOF' is taken as a terminal like any other");
      continue;
    }
    rule.right.pop_back();
    if (!std::exchange(has_noted, true))
      diagnostics.note(rule.where, "'EOF' is taken as the end of input");
  }
}

void remove_signs(WrittenGrammar& written, const Outline& outline, const ReadOptions& options,
                  Diagnostics& diagnostics) {
  remove_end_marker(written, diagnostics);
  std::set<Word> defined;
  for (const WrittenRule& rule : written.rules) defined.insert(rule.left.front());
  std::set<std::string> own;  // as against those that EBNF has made
  for (const RuleText& rule : outline.rules) own.insert(rule.left);
  bool has_empty_rule = false;
  for (WrittenRule& rule : written.rules) {
    std::erase_if(rule.right, [&](const Word& word) {
      if (is_action_mark(word, options) && !defined.contains(word)) return true;
      if (word.text.empty() || word.text == options.epsilon)
        return word.text != "none" && !defined.contains(word);
      // In "x ∈ S" and "λ id . E" they are terminals.
      const bool may_be_terminal =
          is_among(word.text, "∈ λ Λ € lambda LAMBDA") && rule.right.size() > 1;
      const bool is_sure =
          is_sure_epsilon(word.text) && (word.quotes == Quotes::none || word.text == "ε");
      return !options.epsilon && is_sure && !may_be_terminal && !defined.contains(word);
    });
    has_empty_rule =
        has_empty_rule ||
        (rule.right.empty() && (own.contains(rule.left.front().text) || rule.left.size() > 1));
  }
  const WrittenRule* const guessed =
      options.epsilon || has_empty_rule ? nullptr : guess_epsilon(written, outline);
  if (guessed == nullptr) return;
  const Word sign = guessed->right.front();
  diagnostics.note(
      guessed->where,
      fmt::format("'{}' is taken as the empty string; --epsilon none makes it a terminal",
                  sign.text));
  for (WrittenRule& rule : written.rules) std::erase(rule.right, sign);
}

}  // namespace tacit::labs
