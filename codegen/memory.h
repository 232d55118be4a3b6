// How a program uses its one segment: which locals share room, and how much it all comes to.
#pragma once

#include "codegen/select/selection.h"

namespace tacit::codegen {

// Whether the function runs from the start to the end, so that its locals take room all the time.
bool is_always_active(const ir::Program& program, const ir::CallGraph& calls, ir::FunctionId id);

// Gives fixed addresses to the arrays and structs in `target.overlaid`. A function's lie above
// those of all that it can call, so functions that are never active together share their room.
void overlay_locals(Target& target);

// In bytes, and without DOS's prefix.
struct Footprint {
  std::int64_t code = 0;
  std::int64_t data = 0;
  std::int64_t overlay = 0;         // the part of the data that frames could take over
  std::int64_t slots = 0;           // the part that holds other locals
  std::int64_t lasting_frames = 0;  // of the functions that are always active
  std::int64_t deepest_frames = 0;  // of the worst chain of calls, with each recursion counted once
  bool uses_heap = false;
  bool recurses = false;

  std::int64_t lasting() const { return code + data + lasting_frames; }
  std::int64_t peak() const { return code + data + deepest_frames; }
};

Footprint footprint_of(const Assembly& assembly, const Target& target);

}  // namespace tacit::codegen
