#pragma once

#include <cstdint>

namespace tacit::ir {

enum class Level : std::uint8_t {
  none,       // -O0
  classroom,  // -O1
  size,       // -Os
  speed,      // -O2
};

// From -Os up, variables live in registers.
constexpr bool uses_registers(Level level) { return level >= Level::size; }

}  // namespace tacit::ir
