#include "driver/debug/debuggee.h"

namespace tacit::driver {
namespace {

// PUSH BP, MOV BP, SP and SUB SP, n.
bool makes_frame(const Executable& executable, const Executable::Piece& piece) {
  const std::optional<x86::Decoded> decoded = executable.instruction_in(piece);
  return decoded && is_one_of(decoded->instruction.first, {x86::Reg::bp, x86::Reg::sp});
}

}  // namespace

Debuggee::Debuggee(const Executable& executable, Console& console, Supervision supervision,
                   const dos::Surroundings& surroundings)
    : executable_(executable),
      emulator_(executable.file, console, executable.map, supervision, surroundings) {}

void Debuggee::step() {
  using enum x86::Mnemonic;
  const dos::Registers& registers = processor().registers;
  const Frame before = frame(0);
  const std::uint16_t sp = registers[x86::Reg::sp];
  emulator_.step();
  const std::uint32_t top =
      dos::Address{registers[x86::Segment::ss], registers[x86::Reg::sp]}.linear();
  const x86::Mnemonic last = processor().last_instruction().mnemonic;
  if ((last == call || last == call_far || last == int_) && registers[x86::Reg::sp] != sp) {
    // A program that drops its return addresses has left those calls for good.
    while (!calls_.empty() && calls_.back().stack_top <= top) calls_.pop_back();
    calls_.push_back({before, top});
  } else if (last == ret || last == retf || last == iret) {
    while (!calls_.empty() && calls_.back().stack_top < top) calls_.pop_back();
  }
}

Frame Debuggee::frame(std::size_t number) {
  return number == 0 ? Frame{emulator_.next_instruction(), processor().registers[x86::Reg::bp]}
                     : calls_[calls_.size() - number].caller;
}

StoppingPlaces::StoppingPlaces(const Executable& executable) : executable_(executable) {
  Line previous = Line::none;
  bool is_in_prologue = false;
  for (const Executable::Piece& piece : executable.pieces) {
    const std::uint32_t address = address_in_program(piece.address);
    if (!piece.is_code) continue;
    if (executable.map.is_compiled() && executable.procedures.contains(address)) {
      is_in_prologue = true;
      previous = Line::none;
    }
    is_in_prologue = is_in_prologue && makes_frame(executable, piece);
    if (!is_in_prologue && std::exchange(previous, piece.line) != piece.line &&
        piece.line != Line::none)
      starts_[address] = piece.line;
  }
}

std::optional<std::uint32_t> StoppingPlaces::of_line(Line line, const Sources& sources) const {
  std::optional<std::pair<Line, std::uint32_t>> best;
  for (const auto& [address, its_line] : starts_) {
    if (its_line >= line && &sources.file_of(its_line) == &sources.file_of(line) &&
        (!best || its_line < best->first))
      best = {its_line, address};
  }
  return best ? std::optional(best->second) : std::nullopt;
}

std::uint32_t StoppingPlaces::of_procedure(std::uint32_t address) const {
  const auto first = starts_.lower_bound(address);
  const bool is_within = first != starts_.end() && executable_.procedure_at(first->first) ==
                                                       executable_.procedure_at(address);
  return is_within && executable_.map.is_compiled() ? first->first : address;
}

}  // namespace tacit::driver
