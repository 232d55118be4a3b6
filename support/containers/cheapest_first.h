// The queue of Dijkstra's search: each key comes out once, at the least cost that it was offered
// for.
#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <set>
#include <vector>

namespace tacit {

template <class Key, class Payload>
class CheapestFirst {
 public:
  struct Entry {
    std::uint64_t cost;
    Key key;
    Payload payload;
  };

  void offer(std::uint64_t cost, Key key, Payload payload) {
    if (taken_.contains(key)) return;
    queue_.emplace(cost, entries_.size());
    entries_.push_back({cost, std::move(key), std::move(payload)});
  }

  // Of equals, the first that was offered.
  std::optional<Entry> take() {
    while (!queue_.empty()) {
      Entry& entry = entries_[queue_.top().second];
      queue_.pop();
      if (taken_.insert(entry.key).second) return std::move(entry);
    }
    return std::nullopt;
  }

  std::size_t offers() const { return entries_.size(); }

 private:
  using Ticket = std::pair<std::uint64_t, std::size_t>;

  std::priority_queue<Ticket, std::vector<Ticket>, std::greater<>> queue_;
  std::vector<Entry> entries_;
  std::set<Key> taken_;
};

}  // namespace tacit
