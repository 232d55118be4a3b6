// A vector that holds its first few items in itself, for the many lists that are nearly all short.
#pragma once

#include <boost/container/small_vector.hpp>
#include <span>

namespace tacit {

template <class T, std::size_t Few>
using SmallVector = boost::container::small_vector<T, Few>;

template <class T, std::size_t Few>
std::span<const T> span_of(const SmallVector<T, Few>& items) {
  return {items.data(), items.size()};
}

}  // namespace tacit
