// Union and find. Every id starts in a set of its own.
#pragma once

#include "support/containers/id_vector.h"

namespace tacit {

template <class Id>
class DisjointSets {
 public:
  Id leader(Id id) {
    while (index_of(id) >= parents_.size()) parents_.add(static_cast<Id>(parents_.size()));
    while (parents_[id] != id) id = parents_[id] = parents_[parents_[id]];
    return id;
  }

  // The leader of `kept` leads the joined set.
  void join(Id kept, Id other) {
    const Id top = leader(kept);
    const Id joining = leader(other);
    parents_[joining] = top;
  }

 private:
  IdVector<Id, Id> parents_;
};

}  // namespace tacit
