// DOS's functions for the date, the time, memory and vectors.
#include "dos/pc/machine.h"

namespace tacit::dos {
namespace {

void get_date(Machine& machine) {
  Registers& registers = machine.processor.registers;
  const std::chrono::sys_days today =
      machine.first_day + std::chrono::days(machine.now() / clocks_a_day);
  const std::chrono::year_month_day date = today;
  registers[Reg::cx] = int(date.year());
  registers[Reg::dx] = unsigned(date.month()) << 8 | unsigned(date.day());
  registers.set(al, std::chrono::weekday(today).c_encoding());
}

void set_date(Machine& machine) {
  using namespace std::chrono;
  Registers& registers = machine.processor.registers;
  const year_month_day date{year(registers[Reg::cx]), month(registers.get(dh)),
                            day(registers.get(dl))};
  const bool is_valid = date.ok() && date.year() >= year(1980) && date.year() <= year(2099);
  if (is_valid) machine.first_day = sys_days(date) - days(machine.now() / clocks_a_day);
  registers.set(al, is_valid ? 0 : UINT8_MAX);
}

void get_time(Machine& machine) {
  Registers& registers = machine.processor.registers;
  const std::uint64_t hundredths = machine.now() % clocks_a_day * 100 / clocks_a_second;
  registers[Reg::cx] = hundredths / 360'000 << 8 | hundredths / 6000 % 60;
  registers[Reg::dx] = hundredths / 100 % 60 << 8 | hundredths % 100;
}

void set_time(Machine& machine) {
  Registers& registers = machine.processor.registers;
  const bool is_valid = registers.get(ch) < 24 && registers.get(cl) < 60 &&
                        registers.get(dh) < 60 && registers.get(dl) < 100;
  const std::uint64_t hundredths =
      ((registers.get(ch) * 60 + registers.get(cl)) * 60 + registers.get(dh)) * 100 +
      registers.get(dl);
  if (is_valid)
    machine.clocks_at_start += std::int64_t((hundredths * clocks_a_second + 99) / 100) -
                               std::int64_t(machine.now() % clocks_a_day);
  update_ticks(machine);
  registers.set(al, is_valid ? 0 : UINT8_MAX);
}

// DOS keeps a paragraph before each block.
unsigned room_at(const Machine& machine, unsigned segment) {
  const auto next = machine.blocks.upper_bound(segment - 1);
  const unsigned end = next == machine.blocks.end() ? top_segment : next->first - 1;
  return end - std::min(end, segment);
}

void allocate(Machine& machine) {
  Registers& registers = machine.processor.registers;
  unsigned largest = 0;
  for (const auto& [segment, size] : machine.blocks) {
    const unsigned after = segment + size + 1;
    const unsigned room = after < top_segment ? room_at(machine, after) : 0;
    if (room > 0 && room >= registers[Reg::bx]) {
      machine.blocks[registers[Reg::ax] = after] = registers[Reg::bx];
      return;
    }
    largest = std::max(largest, room);
  }
  registers[Reg::bx] = largest;
  throw FileError::no_memory;
}

void resize(Machine& machine) {
  Registers& registers = machine.processor.registers;
  const auto block = machine.blocks.find(registers[Segment::es]);
  if (block == machine.blocks.end()) throw FileError::bad_block;
  const auto next = std::next(block);
  const unsigned room =
      (next == machine.blocks.end() ? top_segment : next->first - 1) - block->first;
  if (registers[Reg::bx] > room) {
    registers[Reg::bx] = room;
    throw FileError::no_memory;
  }
  block->second = registers[Reg::bx];
}

void release(Machine& machine) {
  if (machine.blocks.erase(machine.processor.registers[Segment::es]) == 0)
    throw FileError::bad_block;
}

}  // namespace

bool serve_system(Machine& machine) {
  Registers& registers = machine.processor.registers;
  Memory& memory = machine.processor.memory;
  const Address given{registers[Segment::ds], registers[Reg::dx]};
  const auto give = [&](Address address) {
    registers[Segment::es] = address.segment;
    registers[Reg::bx] = address.offset;
  };
  switch (registers.get(ah)) {
    case 0x0D: break;                        // there are no buffers to write out
    case 0x0E: registers.set(al, 3); break;  // the number of drives
    case 0x19: registers.set(al, 2); break;  // C:
    case 0x1A: machine.transfer_area = given; break;
    case 0x2F: give(machine.transfer_area); break;
    case 0x25: memory.set_pointer(vector_of(registers.get(al)), given); break;
    case 0x35: give(memory.pointer(vector_of(registers.get(al)))); break;
    case 0x2A: get_date(machine); break;
    case 0x2B: set_date(machine); break;
    case 0x2C: get_time(machine); break;
    case 0x2D: set_time(machine); break;
    case 0x30:  // version 5.0
      registers[Reg::ax] = 5;
      registers[Reg::bx] = registers[Reg::cx] = 0;
      break;
    case 0x33: registers.set(dl, 0); break;  // Ctrl-Break is not looked for
    case 0x48: report_in_carry(machine, [&] { allocate(machine); }); break;
    case 0x49: report_in_carry(machine, [&] { release(machine); }); break;
    case 0x4A: report_in_carry(machine, [&] { resize(machine); }); break;
    case 0x51:
    case 0x62: registers[Reg::bx] = program_segment; break;
    default: return false;
  }
  return true;
}

}  // namespace tacit::dos
