// A grammar as JSON or as a program's dictionary:
//
//   {"S": ["aSb", ""]}        {"S": [["a", "S", "b"], []]}        {"rules": [{"lhs": …, "rhs":
//   […]}]}
#include <algorithm>

#include "labs/notation/informal.h"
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
    if (rules.kind == Kind::map) {
      entries.push_back({&rules.keys[i], &item, false});
    } else if (item.kind == Kind::list && item.items.size() == 2) {
      entries.push_back({&item.items[0], &item.items[1], true});
    } else {
      entries.push_back(
          {field(item, "lhs left head from name"), field(item, "rhs right body to symbols"), true});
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

}  // namespace

std::optional<Outline> lay_out_as_data(const SourceFile& file, Account& account) {
  const std::optional<Literal> data = read_literal(file);
  if (!data) return std::nullopt;
  const Literal* rules = nullptr;
  const Literal* start = nullptr;
  for (const Literal* map : maps_in(*data)) {
    for (std::size_t i = 0; i < map->keys.size() && (rules == nullptr || map == &*data); ++i) {
      const std::string& key = map->keys[i].text;
      const bool holds_rules =
          heading_of(key) == Heading::rules || is_among(lower_case(key), "grammar p g cfg");
      if (holds_rules && rules == nullptr && map->items[i].kind != Kind::string &&
          !entries_of(map->items[i]).empty() && (key.size() > 1 || map->items[i].kind == Kind::map))
        rules = &map->items[i];
      if (heading_of(key) == Heading::start && map->items[i].is_scalar()) start = &map->items[i];
    }
  }
  if (rules == nullptr && data->where.text().size() > 1) rules = &*data;
  const std::vector<Entry> entries = rules != nullptr ? entries_of(*rules) : std::vector<Entry>();
  if (entries.empty()) return std::nullopt;
  Outline outline = outline_of(entries, account);
  if (start != nullptr && rules != &*data) outline.start = start->text;
  return outline.rules.empty() ? std::nullopt : std::optional(std::move(outline));
}

}  // namespace tacit::labs
