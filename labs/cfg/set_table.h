// Many sets of terminals in one block of memory, and the one fixed point that all of them need.
#pragma once

#include <bit>

#include "labs/cfg/grammar.h"
#include "support/containers/components.h"

namespace tacit::labs {

// A view of one set. It is out of date once a row is added to its table.
template <class Word>
class SetView {
 public:
  explicit SetView(std::span<Word> words) : words_(words) {}
  operator SetView<const Word>() const { return SetView<const Word>(words_); }

  std::span<Word> words() const { return words_; }
  bool contains(SymbolId symbol) const {
    return (words_[index_of(symbol) / 64] >> index_of(symbol) % 64 & 1) != 0;
  }
  void insert(SymbolId symbol) const {
    words_[index_of(symbol) / 64] |= std::uint64_t{1} << index_of(symbol) % 64;
  }
  void clear() const { std::fill(words_.begin(), words_.end(), 0); }

  void insert_all(SetView<const std::uint64_t> other) const {
    for (std::size_t i = 0; i < other.words().size(); ++i) words_[i] |= other.words()[i];
  }

  void insert_common(SetView<const std::uint64_t> a, SetView<const std::uint64_t> b) const {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= a.words()[i] & b.words()[i];
  }

  void for_each(auto visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t rest = words_[i]; rest != 0; rest &= rest - 1) {
        visit(static_cast<SymbolId>(64 * i + std::countr_zero(rest)));
      }
    }
  }

  Symbols members() const {
    Symbols all;
    for_each([&](SymbolId symbol) { all.push_back(symbol); });
    return all;
  }

 private:
  std::span<Word> words_;
};

using SymbolSet = SetView<std::uint64_t>;
using ConstSymbolSet = SetView<const std::uint64_t>;

template <class Id>
class SetTable {
 public:
  SetTable() = default;
  SetTable(std::size_t rows, std::size_t universe)
      : width_((universe + 63) / 64), words_(rows * width_) {}

  std::size_t size() const { return words_.size() / width_; }
  SymbolSet operator[](Id row) {
    return SymbolSet({words_.data() + index_of(row) * width_, width_});
  }
  ConstSymbolSet operator[](Id row) const {
    return ConstSymbolSet({words_.data() + index_of(row) * width_, width_});
  }

  Id add_row() {
    words_.resize(words_.size() + width_);
    return static_cast<Id>(size() - 1);
  }

  // For each pair (a, b), makes set a include set b, however the pairs chain or circle. This is
  // DeRemer and Pennello's "digraph": the sets of a cycle are equal, so each is done just once.
  void propagate(const typename IdLists<Id, Id>::Pairs& inclusions) {
    const IdLists<Id, Id> edges(size(), inclusions);
    for_each_component(edges, IdRange<Id>{size()}, [&](std::span<const Id> cycle) {
      const SymbolSet all = (*this)[cycle.front()];
      for (const Id member : cycle) {
        for (const Id included : edges[member]) all.insert_all((*this)[included]);
      }
      for (const Id member : cycle.subspan(1)) (*this)[member].insert_all(all);
    });
  }

 private:
  std::size_t width_ = 1;
  std::vector<std::uint64_t> words_;
};

}  // namespace tacit::labs
