// What stands round the rules: titles, counts, headings, lists of symbols and the start symbol. The
// rules are known by now, so a list is told by what is in it.
#include <fmt/core.h>

#include <algorithm>

#include "labs/cfg/notation/informal.h"
#include "labs/reading/headings.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using Names = std::vector<std::string>;

struct Declaration {
  Heading heading;
  std::string_view value;
};

std::optional<Declaration> declaration_in(std::string_view text) {
  const std::size_t sign = std::min(text.find_first_of(":={"), text.size());
  const std::string_view key = trimmed(text.substr(0, std::min(sign, text.find('('))));
  const std::string_view value =
      trimmed(text.substr(sign + (sign < text.size() && text[sign] != '{' ? 1 : 0)));
  const std::optional<Heading> heading = heading_of(key);
  if (!heading || heading == Heading::finals || heading == Heading::states ||
      value.starts_with('=') || value.starts_with(':'))
    return std::nullopt;
  return Declaration{*heading, value};
}

// A comma that stands by itself among spaces may be a terminal, which does no harm here.
Names items_of(std::string_view list) {
  list = trimmed(list);
  if (list.size() > 2 && ((list.starts_with('{') && list.ends_with('}')) ||
                          (list.starts_with("[ ") && list.ends_with(']'))))
    list = list.substr(1, list.size() - 2);
  std::string spaced(list);
  std::replace_if(
      spaced.begin(), spaced.end(), [](char c) { return c == ',' || c == ':'; }, ' ');
  Names items = blank_separated(spaced);
  if (items.empty() && !list.empty()) items.emplace_back(list);
  return items;
}

class Surveyor {
 public:
  Surveyor(std::string_view arrow, Outline& outline, Account& account)
      : arrow_(arrow), outline_(outline), account_(account) {
    for (const RuleText& rule : outline.rules) {
      heads_.insert(rule.left);
      right_sides_ += rule.right + ' ';
    }
  }

  void take(const TextLine& line) {
    const bool is_above = line.where.begin < outline_.rules.front().where.begin;
    const bool is_below = line.where.begin > outline_.rules.back().where.begin;
    if (!is_above && !is_below) open_.reset();
    std::string_view text = trimmed(line.text);
    // Only the first line may have several counts.
    const bool is_count = text.find_first_not_of(std::exchange(is_first_, false) && is_above
                                                     ? "0123456789 "
                                                     : "0123456789") == nowhere;
    if (const std::optional<Declaration> declared = declaration_in(text)) {
      open_ = declared->heading;
      text = declared->value;
    } else if (line.follows_gap && has_taken_value_) {
      open_.reset();
    }
    has_taken_value_ = !text.empty();
    has_seen_count_ = has_seen_count_ || (is_count && is_below);
    const Names items = items_of(text);
    if (is_count || items.empty() || text == "{" || text == "}" ||
        ((is_above || is_below) && take_list(items, is_above))) {
      account_.use(line.where);
      return;
    }
    const bool is_apart = is_above || is_past_the_rules_ || line.follows_gap ||
                          (is_below && !mentions_nonterminal(items) && items.size() > 3);
    if (!is_apart || looks_like_rule(line, items)) {
      return account_.reject({line.where,
                              fmt::format("this line has no '{}', so it is not a rule", arrow_),
                              "a line that goes on with a rule starts with '|' or is indented; a "
                              "comment starts with //"});
    }
    if (is_above) outline_.listed_symbols.insert(items.begin(), items.end());
    is_past_the_rules_ = is_below;
    account_.pass_over(line.where, "this line is not a rule, and is passed over");
  }

  // Where the nonterminals are listed a line each, the start symbol is the one that comes again.
  void choose_start() {
    std::set<std::string> seen;
    std::optional<std::string> again;
    for (const std::string& name : lone_names_) {
      if (!seen.insert(name).second) again = name;
    }
    const bool is_list = seen.size() > 1 && seen.size() == heads_.size();
    if (declared_start_) {
      outline_.start = declared_start_;
    } else if (is_list ? again.has_value() : !lone_names_.empty()) {
      outline_.start = is_list ? again : lone_names_.back();
    }
  }

 private:
  std::optional<std::string> head_named(const std::string& name) const {
    if (heads_.contains(name)) return name;
    return heads_.contains('<' + name + '>') ? std::optional('<' + name + '>') : std::nullopt;
  }

  bool mentions_nonterminal(const Names& items) const {
    return std::any_of(items.begin(), items.end(),
                       [&](const std::string& item) { return heads_.contains(item); });
  }

  // Says whether the items are the start symbol, the nonterminals or the terminals.
  bool take_list(const Names& items, bool is_above) {
    const bool is_keyed = items.size() > 2 && items[1] == "=";  // N = {S, A}
    const Names names = is_keyed ? items_of(joined({items.begin() + 2, items.end()}, " ")) : items;
    const auto count = [&](auto holds) {
      return std::size_t(std::count_if(names.begin(), names.end(), holds));
    };
    const std::size_t heads =
        count([&](const std::string& name) { return head_named(name).has_value(); });
    const std::size_t used =
        count([&](const std::string& name) { return right_sides_.find(name) != nowhere; });
    const std::optional<std::string> last = head_named(names.back());
    if (last && (open_ == Heading::start || lower_case(items.front()).starts_with("start"))) {
      declared_start_ = last;
      open_.reset();
    } else if (last && names.size() == 1 && open_ != Heading::nonterminals) {
      lone_names_.push_back(*last);
    } else if (heads == 0 && (open_ == Heading::terminals || (4 * used >= 3 * names.size() &&
                                                              may_be_terminals(names, is_above)))) {
      outline_.listed_symbols.insert(names.begin(), names.end());
      outline_.lists_terminals = outline_.lists_terminals || names.size() > 1;
    } else {
      const bool repeats = std::set(names.begin(), names.end()).size() < names.size();
      const bool has_terminal =
          count([&](const std::string& name) {
            return !head_named(name) && right_sides_.find(' ' + name + ' ') != nowhere;
          }) > 0;
      const bool fits = !repeats && 4 * heads >= 3 * names.size() &&
                        4 * heads >= 3 * heads_.size() && (!has_terminal || names.size() > 8);
      return open_ == Heading::nonterminals || (fits && !std::exchange(has_nonterminals_, true));
    }
    return true;
  }

  // Below the rules, a line of terminals is a sentence, unless a count has announced them. Among
  // capital letters, one that starts with another is a rule that lacks its arrow.
  bool may_be_terminals(const Names& names, bool is_above) const {
    const bool has_short_heads = std::all_of(heads_.begin(), heads_.end(), is_short_name);
    return (is_above || has_seen_count_) && !(has_short_heads && is_short_name(names.front()));
  }

  bool looks_like_rule(const TextLine& line, const Names& items) const {
    const bool is_plain = line.text.find_first_of(",:=") == nowhere;
    const bool is_mentioned_name =
        items.front().starts_with('<') && right_sides_.find(items.front()) != nowhere;
    const bool is_long_list =
        std::count(line.text.begin(), line.text.end(), ',') + 1 >= std::ssize(items) &&
        items.size() > 3;
    return !is_past_the_rules_ && !is_long_list &&
           (heads_.contains(items.front()) || is_mentioned_name ||
            (is_short_name(items.front()) && items.size() < 5 && is_plain)) &&
           !std::all_of(items.begin(), items.end(), [&](const std::string& item) {
             return heads_.contains(item) && line.where.begin < outline_.rules.front().where.begin;
           });
  }

  std::string_view arrow_;
  Outline& outline_;
  Account& account_;
  std::set<std::string> heads_;
  std::string right_sides_ = " ";
  std::optional<Heading> open_;  // whose list is being read
  bool is_first_ = true;
  bool has_nonterminals_ = false;
  bool has_taken_value_ = false;
  bool has_seen_count_ = false;  // below the rules
  bool is_past_the_rules_ = false;
  std::optional<std::string> declared_start_;
  Names lone_names_;
};

}  // namespace

bool is_declaration(std::string_view text) { return declaration_in(trimmed(text)).has_value(); }

void take_surroundings(const TextLines& others, std::string_view arrow, Outline& outline,
                       Account& account) {
  Surveyor surveyor(arrow, outline, account);
  for (const TextLine& line : others) surveyor.take(line);
  surveyor.choose_start();
}

}  // namespace tacit::labs
