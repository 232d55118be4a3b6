// Strong ids. An id is an empty `enum class`, and an IdVector can be indexed by one kind of id
// alone, so a block's number can never be taken for a variable's.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace tacit {

template <class Id>
constexpr std::size_t index_of(Id id) {
  return static_cast<std::size_t>(id);
}

// The ids from 0 up to a count, for a range-based `for`.
template <class Id>
struct IdRange {
  struct Iterator {
    std::size_t index;
    Id operator*() const { return static_cast<Id>(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };
  std::size_t count;
  Iterator begin() const { return {0}; }
  Iterator end() const { return {count}; }
};

template <class Id, class T>
class IdVector {
 public:
  IdVector() = default;
  explicit IdVector(std::size_t count, const T& value = T()) : items_(count, value) {}

  Id add(T item) {
    items_.push_back(std::move(item));
    return static_cast<Id>(items_.size() - 1);
  }
  void reserve(std::size_t count) { items_.reserve(count); }
  void resize(std::size_t count, const T& value = T()) { items_.resize(count, value); }

  decltype(auto) operator[](Id id) { return items_[index_of(id)]; }
  decltype(auto) operator[](Id id) const { return items_[index_of(id)]; }

  std::size_t size() const { return items_.size(); }
  bool empty() const { return items_.empty(); }
  IdRange<Id> ids() const { return {items_.size()}; }
  auto begin() { return items_.begin(); }
  auto end() { return items_.end(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  // A vector of `bool` packs its bits, and is several times slower for it.
  struct Flag {
    Flag(bool value = false) : is_set(value) {}
    operator bool() const { return is_set; }
    bool is_set;
  };

  std::vector<std::conditional_t<std::is_same_v<T, bool>, Flag, T>> items_;
};

}  // namespace tacit
