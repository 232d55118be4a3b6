// A list for each id, all in one array. Graphs and sets that are built once and then only read
// are several times quicker to make this way than as a vector of vectors.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "support/containers/id_vector.h"

namespace tacit {

template <class Id, class T>
class IdLists {
 public:
  using Pairs = std::vector<std::pair<Id, T>>;

  IdLists() = default;

  // Sorts the pairs by counting, so each list keeps the order in which its items were given.
  IdLists(std::size_t id_count, const Pairs& pairs) : starts_(id_count + 1), items_(pairs.size()) {
    for (const auto& pair : pairs) ++starts_[index_of(pair.first)];
    for (std::size_t i = 1; i <= id_count; ++i) starts_[i] += starts_[i - 1];
    for (auto pair = pairs.rbegin(); pair != pairs.rend(); ++pair) {
      items_[--starts_[index_of(pair->first)]] = pair->second;
    }
  }

  // Gives the next id its list.
  void add(const std::vector<T>& list) {
    if (starts_.empty()) starts_.push_back(0);
    items_.insert(items_.end(), list.begin(), list.end());
    starts_.push_back(static_cast<std::uint32_t>(items_.size()));
  }

  std::size_t size() const { return starts_.empty() ? 0 : starts_.size() - 1; }
  std::span<const T> operator[](Id id) const {
    return {items_.data() + starts_[index_of(id)], items_.data() + starts_[index_of(id) + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<T> items_;
};

}  // namespace tacit
