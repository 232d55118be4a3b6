// Where every virtual register is, and what that costs: the clocks of each instruction's expansion
// times how often it runs. A change re-expands only the instructions that it can affect, and can be
// taken back.
#pragma once

#include "codegen/expand/expander.h"
#include "codegen/regalloc/live_ranges.h"
#include "support/containers/id_set.h"

namespace tacit::codegen {

using Location = std::optional<Reg>;

class Assignment {
 public:
  struct Mark {
    std::size_t moves;
    std::size_t prices;
    std::int64_t total;
  };

  // At first every virtual register is spilled.
  Assignment(const MachineFunction& machine, const LiveRanges& ranges, Expander& expander);

  const Locations& locations() const { return locations_; }
  RegSet occupied(Position position) const { return occupied_[position]; }
  // In instructions expanded and positions looked at.
  std::uint64_t effort() const { return effort_; }

  // The registers that other virtual registers have, anywhere that these are live.
  RegSet taken(std::span<const VregId> vregs);
  // The registers that the instructions round these virtual registers have some use for. They may
  // suit the virtual registers better or worse than others of their kind.
  RegSet involved(std::span<const VregId> vregs);
  // Adds the virtual registers that would have to give way.
  void find_interfering(std::span<const VregId> vregs, Reg reg, SparseSet<VregId>& interfering);
  // What the virtual registers' own instructions would gain from a location, if it were free.
  std::int64_t promise(std::span<const VregId> vregs, Location location);

  // The register must be free.
  void put(std::span<const VregId> vregs, Location location);
  std::int64_t cost();

  Mark mark();
  void go_back_to(const Mark& mark);
  void forget_marks();

 private:
  struct Price {
    std::int64_t cost = 0;
    RegSet written;
    bool is_cramped = false;  // it has to save a register
  };

  Price price_of(Position position, RegSet occupied);
  void relocate(VregId vreg, Location location, bool notes_affected);

  const LiveRanges& ranges_;
  Expander& expander_;
  Locations locations_;
  std::vector<RegSet> occupied_;
  std::array<std::vector<VregId>, register_count> occupants_;  // by position
  std::vector<Price> prices_;
  std::int64_t total_ = 0;
  SparseSet<Position> affected_;
  std::vector<std::pair<VregId, Location>> earlier_locations_;
  std::vector<std::pair<Position, Price>> earlier_prices_;
  std::uint64_t effort_ = 0;
};

}  // namespace tacit::codegen
