// A row for each value of an enum, worked out while compiling. The rows are written as a switch,
// which cannot miss a value, and read from an array, which is quicker.
#pragma once

#include <array>

#include "support/containers/id_vector.h"

namespace tacit {

template <class Enum, class Row, Row (*RowFor)(Enum)>
inline constexpr auto table_of = [] {
  static_assert(sizeof(Enum) == 1);
  std::array<Row, 256> rows{};
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = RowFor(static_cast<Enum>(i));
  return rows;
}();

}  // namespace tacit
