// The levels of optimisation, and what each asks of the passes and the back end.
#pragma once

#include <cstdint>

namespace tacit::ir {

enum class Level : std::uint8_t {
  none,       // -O0
  classroom,  // -O1
  size,       // -Os
  speed,      // -O2
};

struct Tuning {
  // Each instruction is translated by itself: load, operate, store.
  bool is_literal = false;
  bool temporaries_have_registers = false;
  // With this, functions have conventions of their own, and the whole program is looked at.
  bool variables_have_registers = false;
  // Fewer bytes are worth more clocks.
  bool favours_size = false;
  // Fewer clocks are worth more bytes, most of all in loops.
  bool favours_speed = false;
  // Steps stay steps and products stay products until the loop passes have seen them, and constants
  // are carried on into addresses.
  bool has_loop_passes = false;
};

constexpr Tuning tuning_for(Level level) {
  switch (level) {
    case Level::none: return {.is_literal = true};
    case Level::classroom: return {.temporaries_have_registers = true};
    case Level::size:
      return {.temporaries_have_registers = true,
              .variables_have_registers = true,
              .favours_size = true};
    case Level::speed: break;
  }
  return {.temporaries_have_registers = true,
          .variables_have_registers = true,
          .favours_speed = true,
          .has_loop_passes = true};
}

}  // namespace tacit::ir
