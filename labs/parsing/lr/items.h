// An item is a rule with a dot in it. A rule's items are numbered in a row, so moving the dot on is
// adding one.
#pragma once

#include "labs/cfg/grammar.h"

namespace tacit::labs {

enum class ItemId : std::uint32_t {};

constexpr ItemId advanced(ItemId item) { return static_cast<ItemId>(index_of(item) + 1); }

class Items {
 public:
  explicit Items(const Grammar& grammar);

  std::size_t size() const { return entries_.size(); }
  ItemId first_of(RuleId rule) const { return firsts_[rule]; }
  RuleId rule(ItemId item) const { return entries_[item].rule; }
  std::optional<SymbolId> next(ItemId item) const { return entries_[item].next; }  // after the dot

  std::span<const SymbolId> before_dot(ItemId item) const {
    return right_of(item).first(dot(item));
  }
  std::span<const SymbolId> after_dot(ItemId item) const {
    return right_of(item).subspan(dot(item));
  }
  std::string text(ItemId item) const;  // E → E • + T

 private:
  struct Entry {
    RuleId rule;
    std::optional<SymbolId> next;
  };

  std::size_t dot(ItemId item) const { return index_of(item) - index_of(first_of(rule(item))); }
  std::span<const SymbolId> right_of(ItemId item) const { return grammar_[rule(item)].right; }

  const Grammar& grammar_;
  IdVector<RuleId, ItemId> firsts_;
  IdVector<ItemId, Entry> entries_;
};

}  // namespace tacit::labs
