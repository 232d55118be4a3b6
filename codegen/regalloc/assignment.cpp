#include "codegen/regalloc/assignment.h"

#include "x86/costs.h"

namespace tacit::codegen {
namespace {

constexpr std::uint64_t effort_of_an_expansion = 32;

}  // namespace

Assignment::Assignment(const MachineFunction& machine, const LiveRanges& ranges, Expander& expander)
    : ranges_(ranges),
      expander_(expander),
      places_(machine.vregs.size()),
      occupied_(ranges.size()),
      occupants_(ranges.size()),
      prices_(ranges.size()),
      affected_(ranges.size()) {
  for (Position position = 0; position < ranges.size(); ++position) affected_.insert(position);
}

Assignment::Price Assignment::price_of(Position position, RegSet occupied) {
  effort_ += effort_of_an_expansion;
  Price price;
  for (const Instruction& emitted :
       expander_.expand(ranges_.instruction(position), places_, occupied)) {
    price.cost += expander_.wants_small_code() ? 8 * bytes_of(emitted) + clocks_of(emitted)
                                               : clocks_of(emitted);
    price.is_cramped = price.is_cramped || emitted.mnemonic == Mnemonic::pop;
  }
  if (!expander_.wants_small_code()) price.cost *= ranges_.weight(position);
  price.written = expander_.written();
  return price;
}

void Assignment::relocate(VregId vreg, Place place, bool notes_affected) {
  const Place old = std::exchange(places_[vreg], place);
  for (const auto [begin, end] : ranges_.stretches(vreg)) {
    effort_ += end - begin;
    for (Position position = begin; position < end; ++position) {
      if (old) occupied_[position].erase(*old);
      if (place) {
        occupied_[position].insert(*place);
        occupants_[position][index_of(*place)] = vreg;
      }
      // An instruction that the virtual register only passes cares if it loses its scratch
      // register, or gains one.
      const Price& price = prices_[position];
      if (notes_affected &&
          ((old && price.is_cramped) || (place && price.written.contains(*place)))) {
        affected_.insert(position);
      }
    }
  }
  if (!notes_affected) return;
  for (const Position position : ranges_.mentions(vreg)) affected_.insert(position);
}

void Assignment::put(std::span<const VregId> vregs, Place place) {
  for (const VregId vreg : vregs) {
    if (places_[vreg] == place) continue;
    earlier_places_.emplace_back(vreg, places_[vreg]);
    relocate(vreg, place, true);
  }
}

std::int64_t Assignment::cost() {
  for (const Position position : affected_) {
    const Price price = price_of(position, occupied_[position]);
    total_ += price.cost - prices_[position].cost;
    earlier_prices_.emplace_back(position, std::exchange(prices_[position], price));
  }
  affected_.clear();
  return total_;
}

Assignment::Mark Assignment::mark() {
  cost();
  return {earlier_places_.size(), earlier_prices_.size(), total_};
}

void Assignment::go_back_to(const Mark& mark) {
  for (; earlier_places_.size() > mark.moves; earlier_places_.pop_back()) {
    relocate(earlier_places_.back().first, earlier_places_.back().second, false);
  }
  for (; earlier_prices_.size() > mark.prices; earlier_prices_.pop_back()) {
    prices_[earlier_prices_.back().first] = earlier_prices_.back().second;
  }
  affected_.clear();
  total_ = mark.total;
}

void Assignment::forget_marks() {
  earlier_places_.clear();
  earlier_prices_.clear();
}

RegSet Assignment::taken(std::span<const VregId> vregs) {
  RegSet all;
  for (const VregId vreg : vregs) {
    RegSet around;
    for (const auto [begin, end] : ranges_.stretches(vreg)) {
      effort_ += end - begin;
      for (Position position = begin; position < end; ++position)
        around = around | occupied_[position];
    }
    if (const Place own = places_[vreg]) around.erase(*own);
    all = all | around;
  }
  return all;
}

RegSet Assignment::involved(std::span<const VregId> vregs) {
  RegSet all;
  const auto add_place = [&](VregId vreg) {
    if (const Place reg = places_[vreg]) all.insert(*reg);
  };
  for (const VregId vreg : vregs) {
    for (const auto [begin, end] : ranges_.stretches(vreg)) {
      effort_ += end - begin;
      for (Position position = begin; position < end; ++position)
        all = all | prices_[position].written;
    }
    for (const Position position : ranges_.mentions(vreg)) {
      const MachineInstruction& instruction = ranges_.instruction(position);
      if (instruction.op == Op::enter) return general_registers;
      all = all | prices_[position].written;
      for_each_read(instruction, add_place);
      for_each_written(instruction, add_place);
    }
  }
  return all;
}

void Assignment::find_rivals(std::span<const VregId> vregs, Reg reg, SparseSet<VregId>& rivals) {
  for (const VregId vreg : vregs) {
    if (places_[vreg] == reg) continue;
    for (const auto [begin, end] : ranges_.stretches(vreg)) {
      effort_ += end - begin;
      for (Position position = begin; position < end; ++position) {
        if (occupied_[position].contains(reg)) rivals.insert(occupants_[position][index_of(reg)]);
      }
    }
  }
}

std::int64_t Assignment::promise(std::span<const VregId> vregs, Place place) {
  const Mark before = mark();
  for (const VregId vreg : vregs) {
    earlier_places_.emplace_back(vreg, std::exchange(places_[vreg], place));
    for (const Position position : ranges_.mentions(vreg)) affected_.insert(position);
    for (const auto [begin, end] : ranges_.stretches(vreg)) {
      for (Position position = begin; position < end; ++position) {
        if (prices_[position].is_cramped) affected_.insert(position);
      }
    }
  }
  // As if the virtual registers had traded places with whatever is there.
  const Place vacated = earlier_places_[before.moves].second;
  std::int64_t gain = 0;
  for (const Position position : affected_) {
    RegSet occupied = occupied_[position];
    if (vacated && place && occupied.contains(*vacated) && !occupied.contains(*place)) {
      occupied.erase(*vacated);
      occupied.insert(*place);
    }
    gain += prices_[position].cost - price_of(position, occupied).cost;
  }
  affected_.clear();
  for (; earlier_places_.size() > before.moves; earlier_places_.pop_back()) {
    places_[earlier_places_.back().first] = earlier_places_.back().second;
  }
  return gain;
}

}  // namespace tacit::codegen
