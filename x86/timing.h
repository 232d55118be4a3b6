// The clocks that Intel documents for the 8086, besides those in the table of forms. The code
// generator chooses by them and the emulator counts by them. The prefetch queue is not modelled.
#pragma once

#include "x86/registers.h"

namespace tacit::x86::timing {

constexpr int jump = 15;
constexpr int branch_taken = 16;
constexpr int branch_not_taken = 4;
constexpr int start_repeating = 9;
constexpr int prefix = 2;  // a segment, or LOCK
constexpr int word_at_odd_address = 4;

// To work out the address of an operand.
constexpr int address(RegSet registers, bool has_displacement) {
  if (registers.empty()) return 6;
  const bool is_pair =
      !(registers & base_registers).empty() && !(registers & index_registers).empty();
  const bool is_quick_pair =
      registers == RegSet{Reg::bx, Reg::si} || registers == RegSet{Reg::bp, Reg::di};
  const int adding = !is_pair ? 5 : is_quick_pair ? 7 : 8;
  // [BP] can only be encoded as [BP+0].
  return adding + (has_displacement || registers == RegSet{Reg::bp} ? 4 : 0);
}

}  // namespace tacit::x86::timing
