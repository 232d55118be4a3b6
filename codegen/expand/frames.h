// The frame of a function: its slots lie below BP, and its arguments above.
#pragma once

#include "codegen/mir/mir.h"

namespace tacit::codegen {

class Frame {
 public:
  // Gives a place to each slot that the code uses. The function's slots are the symbols from
  // `first` on. Throws Failure if the frame cannot fit in the segment.
  Frame(const Procedure& procedure, const Symbols& symbols, SymbolId first,
        const std::vector<SymbolId>& shareable);

  // The operand with its slot, if it has one, as a displacement from BP. None if the slot is not
  // used.
  std::optional<Operand> resolved(Operand operand) const;

  // Resolves the code, and adds what sets the frame up, keeps the `saved` registers, and takes it
  // down.
  void build(Procedure& procedure, RegSet saved) const;

 private:
  struct Slot {
    std::uint32_t words = 0;
    bool is_shareable = false;
    std::size_t last_access = 0;
    std::int32_t depth = 0;  // below BP, or 0 if it is not used
  };

  std::optional<std::size_t> slot_in(const Operand& operand) const;
  void resolve(Operand& operand) const;

  std::size_t first_;
  std::vector<Slot> slots_;
  std::int32_t size_ = 0;
};

// The slots of temporaries that hold nothing from one block to the next, and so can share room.
std::vector<SymbolId> shareable_slots(const MachineFunction& machine, const ir::Function& source,
                                      const ir::FlowGraph& graph);

}  // namespace tacit::codegen
