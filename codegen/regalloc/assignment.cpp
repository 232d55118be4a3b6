#include "codegen/regalloc/assignment.h"

#include "x86/costs.h"

namespace tacit::codegen {
namespace {

constexpr std::uint64_t effort_of_an_expansion = 32;

}  // namespace

Assignment::Assignment(const MachineFunction& machine, const LiveRanges& ranges, Expander& expander)
    : ranges_(ranges),
      expander_(expander),
      locations_(machine.vregs.size()),
      occupied_(ranges.size()),
      prices_(ranges.size()),
      affected_(ranges.size()) {
  occupants_.fill(std::vector<VregId>(ranges.size()));
  // Only differences in cost matter, so an instruction that no choice can affect is never priced.
  std::vector<int> opened(ranges.size() + 1);
  for (const VregId vreg : machine.vregs.ids()) {
    if (machine.vregs[vreg].allowed.empty()) continue;
    for (const Position position : ranges.uses_and_definitions(vreg)) affected_.insert(position);
    for (const auto [begin, end] : ranges.intervals(vreg)) {
      ++opened[begin];
      --opened[end];
    }
  }
  int live = 0;
  for (Position position = 0; position < ranges.size(); ++position) {
    live += opened[position];
    if (live > 0) affected_.insert(position);
  }
}

Assignment::Price Assignment::price_of(Position position, RegSet occupied) {
  effort_ += effort_of_an_expansion;
  Price price;
  for (const Instruction& emitted :
       expander_.expand(ranges_.instruction(position), locations_, occupied)) {
    price.cost += expander_.wants_small_code() ? 8 * bytes_of(emitted) + clocks_of(emitted)
                                               : clocks_of(emitted);
    price.is_cramped = price.is_cramped || emitted.mnemonic == Mnemonic::pop;
  }
  if (!expander_.wants_small_code()) price.cost *= ranges_.weight(position);
  price.written = expander_.written();
  return price;
}

void Assignment::relocate(VregId vreg, Location location, bool notes_affected) {
  const Location old = std::exchange(locations_[vreg], location);
  const RegSet vacated = old ? RegSet{*old} : RegSet{};
  const RegSet entered = location ? RegSet{*location} : RegSet{};
  for (const auto [begin, end] : ranges_.intervals(vreg)) {
    effort_ += end - begin;
    for (RegSet& occupied : std::span(occupied_).subspan(begin, end - begin))
      occupied = (occupied - vacated) | entered;
    if (location) std::fill_n(occupants_[index_of(*location)].begin() + begin, end - begin, vreg);
    if (!notes_affected) continue;
    // An instruction that the virtual register only passes cares if it loses its scratch
    // register, or gains one.
    for (const Price& price : std::span(prices_).subspan(begin, end - begin)) {
      if ((price.is_cramped && old) || !(price.written & entered).empty())
        affected_.insert(static_cast<Position>(&price - prices_.data()));
    }
  }
  if (!notes_affected) return;
  for (const Position position : ranges_.uses_and_definitions(vreg)) affected_.insert(position);
}

void Assignment::put(std::span<const VregId> vregs, Location location) {
  for (const VregId vreg : vregs) {
    if (locations_[vreg] == location) continue;
    earlier_locations_.emplace_back(vreg, locations_[vreg]);
    relocate(vreg, location, true);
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
  return {earlier_locations_.size(), earlier_prices_.size(), total_};
}

void Assignment::go_back_to(const Mark& mark) {
  for (; earlier_locations_.size() > mark.moves; earlier_locations_.pop_back()) {
    relocate(earlier_locations_.back().first, earlier_locations_.back().second, false);
  }
  for (; earlier_prices_.size() > mark.prices; earlier_prices_.pop_back()) {
    prices_[earlier_prices_.back().first] = earlier_prices_.back().second;
  }
  affected_.clear();
  total_ = mark.total;
}

void Assignment::forget_marks() {
  earlier_locations_.clear();
  earlier_prices_.clear();
}

RegSet Assignment::taken(std::span<const VregId> vregs) {
  RegSet all;
  for (const VregId vreg : vregs) {
    RegSet around;
    for (const auto [begin, end] : ranges_.intervals(vreg)) {
      effort_ += end - begin;
      for (Position position = begin; position < end; ++position)
        around = around | occupied_[position];
    }
    if (const Location own = locations_[vreg]) around.erase(*own);
    all = all | around;
  }
  return all;
}

RegSet Assignment::involved(std::span<const VregId> vregs) {
  RegSet all;
  const auto add_location = [&](VregId vreg) {
    if (const Location reg = locations_[vreg]) all.insert(*reg);
  };
  for (const VregId vreg : vregs) {
    for (const auto [begin, end] : ranges_.intervals(vreg)) {
      effort_ += end - begin;
      for (Position position = begin; position < end; ++position)
        all = all | prices_[position].written;
    }
    for (const Position position : ranges_.uses_and_definitions(vreg)) {
      const MachineInstruction& instruction = ranges_.instruction(position);
      if (instruction.op == Op::enter) return general_registers;
      all = all | prices_[position].written;
      for_each_read(instruction, add_location);
      for_each_written(instruction, add_location);
    }
  }
  return all;
}

void Assignment::find_interfering(std::span<const VregId> vregs, Reg reg,
                                  SparseSet<VregId>& interfering) {
  for (const VregId vreg : vregs) {
    if (locations_[vreg] == reg) continue;
    for (const auto [begin, end] : ranges_.intervals(vreg)) {
      effort_ += end - begin;
      for (Position position = begin; position < end; ++position) {
        if (occupied_[position].contains(reg))
          interfering.insert(occupants_[index_of(reg)][position]);
      }
    }
  }
}

std::int64_t Assignment::promise(std::span<const VregId> vregs, Location location) {
  const Mark before = mark();
  for (const VregId vreg : vregs) {
    earlier_locations_.emplace_back(vreg, std::exchange(locations_[vreg], location));
    for (const Position position : ranges_.uses_and_definitions(vreg)) affected_.insert(position);
    for (const auto [begin, end] : ranges_.intervals(vreg)) {
      for (Position position = begin; position < end; ++position) {
        if (prices_[position].is_cramped) affected_.insert(position);
      }
    }
  }
  // As if the virtual registers had traded locations with whatever is there.
  const Location vacated = earlier_locations_[before.moves].second;
  std::int64_t gain = 0;
  for (const Position position : affected_) {
    RegSet occupied = occupied_[position];
    if (vacated && location && occupied.contains(*vacated) && !occupied.contains(*location)) {
      occupied.erase(*vacated);
      occupied.insert(*location);
    }
    gain += prices_[position].cost - price_of(position, occupied).cost;
  }
  affected_.clear();
  for (; earlier_locations_.size() > before.moves; earlier_locations_.pop_back()) {
    locations_[earlier_locations_.back().first] = earlier_locations_.back().second;
  }
  return gain;
}

}  // namespace tacit::codegen
