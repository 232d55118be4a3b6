// Which state of the reference each state of a table is, whatever their numbers.
#pragma once

#include "labs/check/plain_table.h"

namespace tacit::labs {

using Cell = std::pair<StateId, SymbolId>;

struct Matching {
  IdVector<StateId, std::optional<StateId>>
      partners;  // of the table's states; several may have one
  std::vector<Cell> wrong_cells;
  std::size_t distance = 0;          // those, and the entries of the rows that are missing
  std::vector<StateId> unreachable;  // in the table as it stands
};

Matching match_states(const PlainTable& table, const PlainTable& reference);

}  // namespace tacit::labs
