// A grammar as JSON or as a program's dictionary:
//
//   {"S": ["aSb", ""]}        {"S": [["a", "S", "b"], []]}        {"rules": [{"lhs": …, "rhs":
//   […]}]}
#include <algorithm>

#include "labs/cfg/notation/informal.h"
#include "labs/reading/headings.h"
#include "labs/reading/literal.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

using Kind = Literal::Kind;

// The symbols of a list are given one by one, so none may be split or taken for a mark.
std::string sequence(const Literal& list, const std::set<std::string>& heads) {
  std::vector<std::string> words;
  for (const Literal& symbol : list.items) {
    if (!symbol.is_scalar()) throw Mistake{symbol.where, "a symbol must be a string"};
    constexpr std::array<Respelling, 2> escapes{{{"\\", "\\\\"}, {"\"", "\\\""}}};
    const bool is_bare = heads.contains(symbol.text) || list.items.size() == 1;
    const bool is_plain =
        symbol.text.size() == 1
            ? std::string_view("|\"'()[]{}*+?,").find(symbol.text) == std::string_view::npos
            : heads.contains(symbol.text) || is_sure_epsilon(symbol.text);
    words.push_back(is_bare && is_plain ? symbol.text : '"' + respelt(symbol.text, escapes) + '"');
  }
  return joined(words, " ");
}

const Literal* field(const Literal& map, std::string_view names) {
  for (std::size_t i = 0; i < map.keys.size(); ++i) {
    if (is_among(lower_case(map.keys[i].text), names)) return &map.items[i];
  }
  return nullptr;
}

// Each left side with its right, and whether that is one alternative rather than a list of them.
struct Entry {
  const Literal* left;
  const Literal* right;
  bool is_one_rule;
};

std::vector<Entry> entries_of(const Literal& rules) {
  std::vector<Entry> entries;
  for (std::size_t i = 0; i < rules.items.size(); ++i) {
    const Literal& item = rules.items[i];
    if (rules.kind == Kind::list && !item.is_scalar() && item.items.empty()) continue;
    if (rules.kind == Kind::map) {
      entries.push_back({&rules.keys[i], &item, false});
    } else if (item.kind == Kind::list && item.items.size() == 2) {
      entries.push_back({&item.items[0], &item.items[1], true});
    } else {
      entries.push_back(
          {field(item, "lhs left leftside head from name var variable nonterminal non_terminal"),
           field(item,
                 "rhs right rightside body to symbols derives production productions alternatives"),
           true});
    }
    const auto& [left, right, is_one_rule] = entries.back();
    if (left == nullptr || right == nullptr || !left->is_scalar() || right->kind == Kind::map ||
        right->kind == Kind::word)
      return {};
  }
  return entries;
}

Outline outline_of(const std::vector<Entry>& entries, Account& account) {
  std::set<std::string> heads;
  for (const Entry& entry : entries) heads.insert(entry.left->text);
  Outline outline;
  for (const auto& [left, right, is_one_rule] : entries) {
    const bool has_lists = std::any_of(right->items.begin(), right->items.end(),
                                       [](const Literal& item) { return !item.is_scalar(); });
    for (const Literal& each : right->is_scalar() || (is_one_rule && !has_lists)
                                   ? std::span(right, 1)
                                   : std::span(right->items))
      outline.rules.push_back(
          {left->text, each.is_scalar() ? each.text : sequence(each, heads), each.where});
    account.use(left->where);
  }
  return outline;
}

// ["S -> a S", "S -> b"]
bool are_lines(const Literal& rules) {
  return rules.kind == Kind::list && !rules.items.empty() &&
         std::all_of(rules.items.begin(), rules.items.end(), [](const Literal& item) {
           return item.kind == Kind::string &&
                  (item.text.find_first_of(">=") != std::string::npos ||
                   item.text.find("→") != std::string::npos);
         });
}

struct Parts {
  const Literal* rules = nullptr;
  const Literal* start = nullptr;
};

// With no key for them, the rules are the whole of the data, unless that has keys for other parts.
Parts find_parts(const Literal& data) {
  Parts parts;
  bool has_parts = false;
  for (const Literal* map : maps_in(data)) {
    if (parts.rules != nullptr) break;
    for (std::size_t i = 0; i < map->keys.size(); ++i) {
      const std::string& key = map->keys[i].text;
      const Literal& value = map->items[i];
      const std::optional<Heading> heading = heading_of(key);
      const bool is_letter =
          is_among(key, "P R G g") && (value.kind == Kind::map || are_lines(value));
      if ((heading == Heading::rules || is_letter ||
           is_among(lower_case(key), "grammar cfg gramatica")) &&
          parts.rules == nullptr && !value.is_scalar() &&
          (are_lines(value) || !entries_of(value).empty()))
        parts.rules = &value;
      if ((heading == Heading::start || is_among(key, "S S0")) && value.is_scalar())
        parts.start = &value;
      has_parts = has_parts || heading == Heading::terminals || heading == Heading::nonterminals;
    }
  }
  if (parts.rules == nullptr && !has_parts && data.where.text().size() > 1) return {&data};
  return parts;
}

}  // namespace

std::optional<Outline> lay_out_as_data(const SourceFile& file, const ReadOptions& options,
                                       Account& account) {
  const std::optional<Literal> data = read_literal(file);
  if (!data) return std::nullopt;
  const bool is_one_value = data->where.text().size() > 1;
  const auto [rules, start] = find_parts(*data);
  std::optional<Outline> outline;
  if (rules != nullptr && are_lines(*rules)) {
    TextLines lines;
    for (const Literal& line : rules->items) lines.push_back({line.text, line.where});
    outline = lay_out_by_arrows(std::move(lines), options, account);
  } else if (const std::vector<Entry> entries =
                 rules != nullptr ? entries_of(*rules) : std::vector<Entry>();
             !entries.empty()) {
    outline = outline_of(entries, account);
  }
  if (outline && start != nullptr) outline->start = start->text;
  if (outline && !outline->rules.empty()) return outline;
  if (!is_one_value || (data->kind == Kind::list && data->items.size() < 2)) return std::nullopt;
  account.claim();
  throw Mistake{data->where, "no rules were found in this data",
                R"(write them as {"E": ["E + T", "T"]}, or list them under "rules")"};
}

}  // namespace tacit::labs
