// The clocks that Intel documents for the 8086. The code generator chooses by them and the emulator
// counts by them. A multiplication or a division takes the middle of its range. An operand in
// memory adds the time to work out its address, and the prefetch queue is not modelled.
#pragma once

#include "x86/registers.h"

namespace tacit::x86::timing {

struct TwoOperands {
  int registers;
  int from_memory;
  int to_memory;
  int immediate;
  int immediate_to_memory;
};
constexpr TwoOperands move{2, 8, 9, 4, 10};
constexpr TwoOperands arithmetic{3, 9, 16, 4, 17};
constexpr TwoOperands compare{3, 9, 9, 4, 10};
constexpr TwoOperands test{3, 9, 9, 5, 11};
constexpr TwoOperands exchange{4, 17, 17};

struct OneOperand {
  int in_register;
  int in_memory;
};
constexpr OneOperand push{11, 16};
constexpr OneOperand pop{8, 17};
constexpr OneOperand increment{3, 15};
constexpr OneOperand negate{3, 16};
constexpr OneOperand shift_by_one{2, 15};
constexpr OneOperand shift_by_cl{8, 20};
constexpr OneOperand multiply{126, 132};
constexpr OneOperand signed_multiply{141, 147};
constexpr OneOperand divide{153, 159};
constexpr OneOperand signed_divide{175, 181};
constexpr OneOperand indirect_jump{11, 18};
constexpr OneOperand indirect_call{16, 21};

// The short forms.
constexpr int increment_word_register = 2;
constexpr int move_accumulator = 10;  // to or from a fixed address, all told
constexpr int test_accumulator = 4;
constexpr int exchange_accumulator = 3;

constexpr int each_bit_shifted_by_cl = 4;
constexpr int load_address = 2;
constexpr int byte_to_word = 2;
constexpr int word_to_doubleword = 5;
constexpr int jump = 15;
constexpr int branch_taken = 16;
constexpr int branch_not_taken = 4;
constexpr int call = 19;
constexpr int near_return = 8;
constexpr int interrupt = 51;
constexpr int change_flag = 2;
constexpr int start_repeating = 9;
constexpr int word_at_odd_address = 4;

constexpr int address(RegSet registers, bool has_displacement) {
  if (registers.empty()) return 6;
  const bool is_quick_pair =
      registers == RegSet{Reg::bx, Reg::si} || registers == RegSet{Reg::bp, Reg::di};
  const int adding = registers.size() == 1 ? 5 : is_quick_pair ? 7 : 8;
  // [BP] can only be encoded as [BP+0].
  return adding + (has_displacement || registers == RegSet{Reg::bp} ? 4 : 0);
}

}  // namespace tacit::x86::timing
