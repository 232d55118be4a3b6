// How each function is called, and where its locals live.
// At -O0 and -O1 it is the textbook's way: arguments on the stack and locals in a BP frame. The
// standard convention is that too, with SI and DI left as they were, and it is that of every
// function whose address is taken. All the calls of any other function are in view, so with
// registers it gets a convention of its own. Its locals have fixed addresses, which frees BP, and a
// caller puts each argument where the callee wants it.
#pragma once

#include <array>

#include "codegen/machine.h"
#include "ir/analysis/call_graph.h"
#include "ir/level.h"

namespace tacit::codegen {

struct Convention {
  SymbolId symbol = SymbolId::none;
  ir::Tuning tuning;
  bool is_standard = false;
  bool has_frame = false;
  // Whether the arguments go wherever the function's own allocation puts its parameters.
  bool is_tailored = false;
  // One for each word. An argument that is pushed is given as the callee sees it, from BP.
  std::vector<Operand> arguments;
  RegSet clobbered = general_registers;
};

using Conventions = IdVector<ir::FunctionId, Convention>;

// A result comes back in AX, and a long in DX:AX.
inline constexpr std::array result_registers{Reg::ax, Reg::dx};

// What the standard convention leaves as it was.
inline constexpr RegSet callee_saved_registers{Reg::bp, Reg::si, Reg::di};

inline bool is_on_stack(const Operand& argument) {
  return is<Memory>(argument) && !registers_in(argument).empty();
}

// What can be settled before any function is allocated. The user's local arrays have fixed
// addresses while no chain of calls has more than `overlay_limit` bytes of them, and else frames.
Conventions plan_conventions(const ir::Program& program, const ir::CallGraph& calls,
                             ir::Tuning tuning, std::uint64_t overlay_limit);

}  // namespace tacit::codegen
