// The BIOS's services for the text screen, the keyboard and the time.
#include <fmt/core.h>

#include "dos/pc/machine.h"

namespace tacit::dos {
namespace {

constexpr std::uint16_t equipment = 0x0021;  // one diskette, and colour text in 80 columns
constexpr std::uint16_t kilobytes = 640;

Cursor cursor_in(std::uint16_t word) { return {std::uint8_t(word >> 8), std::uint8_t(word)}; }

void write_string(Machine& machine) {
  const Registers& registers = machine.processor.registers;
  const bool has_attributes = (registers.get(al) & 2) != 0;
  const Cursor before = machine.screen.cursor();
  machine.screen.move_cursor(cursor_in(registers[Reg::dx]));
  for (unsigned i = 0; i < registers[Reg::cx]; ++i) {
    const Address at =
        Address{registers[Segment::es], registers[Reg::bp]} + (has_attributes ? 2 * i : i);
    const std::uint8_t character = machine.processor.memory[at];
    if (character >= ' ')
      machine.screen.write_at_cursor(
          char(character), has_attributes ? machine.processor.memory[at + 1] : registers.get(bl),
          1);
    machine.screen.teletype(char(character));
  }
  if ((registers.get(al) & 1) == 0) machine.screen.move_cursor(before);
}

// There is one page, whichever is named.
bool serve_video(Machine& machine) {
  Registers& registers = machine.processor.registers;
  Screen& screen = machine.screen;
  const std::uint8_t low = registers.get(al);
  switch (const unsigned function = registers.get(ah)) {
    case 0x00:
      if ((low & 0x7F) > 3 && low != 7) return false;
      machine.video_mode = low & 0x7F;
      screen.clear();
      break;
    case 0x01: machine.cursor_shape = registers[Reg::cx]; break;
    case 0x02: screen.move_cursor(cursor_in(registers[Reg::dx])); break;
    case 0x03:
      registers[Reg::dx] = screen.cursor().row << 8 | screen.cursor().column;
      registers[Reg::cx] = machine.cursor_shape;
      break;
    case 0x06:
    case 0x07:
      screen.scroll(cursor_in(registers[Reg::cx]), cursor_in(registers[Reg::dx]),
                    function == 0x06 ? low : -low, registers.get(bh));
      break;
    case 0x08:
      registers[Reg::ax] =
          screen.cell_at_cursor().attribute << 8 | screen.cell_at_cursor().character;
      break;
    case 0x09: screen.write_at_cursor(char(low), registers.get(bl), registers[Reg::cx]); break;
    case 0x0A: screen.write_at_cursor(char(low), std::nullopt, registers[Reg::cx]); break;
    case 0x0E: screen.teletype(char(low)); break;
    case 0x0F:
      registers[Reg::ax] = Screen::columns << 8 | machine.video_mode;
      registers.set(bh, 0);
      break;
    case 0x13: write_string(machine); break;
    case 0x05:         // the page,
    case 0x0B:         // the border
    case 0x10: break;  // and the palette change no text
    default: return false;
  }
  return true;
}

bool serve_keyboard(Machine& machine) {
  Registers& registers = machine.processor.registers;
  const auto give = [&](Key key) {
    registers[Reg::ax] = key.scan_code << 8 | std::uint8_t(key.character);
  };
  constexpr unsigned extended_keyboard = 0x10;
  switch (registers.get(ah) & ~extended_keyboard) {
    case 0x00:
      machine.screen.refresh();
      give(machine.keyboard.take().value_or(Key{end_of_file_mark, 0x2C}));
      return true;
    case 0x01: {
      const std::optional<Key> key = machine.keyboard.peek();
      if (key) give(*key);
      registers.set(Flag::zero, !key);
      return true;
    }
    case 0x02: registers.set(al, 0); return true;  // no shift key is down
    default: return false;
  }
}

bool serve_timer(Machine& machine) {
  Registers& registers = machine.processor.registers;
  const auto in_bcd = [](std::uint64_t number) { return unsigned(number / 10 << 4 | number % 10); };
  const std::uint64_t seconds = machine.now() / clocks_a_second;
  switch (registers.get(ah)) {
    case 0x01:
      machine.clocks_at_start +=
          std::int64_t((std::uint32_t{registers[Reg::cx]} << 16 | registers[Reg::dx]) *
                       clocks_a_tick) -
          std::int64_t(machine.now());
      update_ticks(machine);
      return true;
    case 0x00:
      registers[Reg::dx] = machine.processor.memory.word(ticks_in_bios_data);
      registers[Reg::cx] = machine.processor.memory.word(ticks_in_bios_data + 2);
      registers.set(al, 0);
      return true;
    case 0x02:
      registers[Reg::cx] = in_bcd(seconds / 3600 % 24) << 8 | in_bcd(seconds / 60 % 60);
      registers[Reg::dx] = in_bcd(seconds % 60) << 8;
      registers.set(Flag::carry, false);
      return true;
    default: return false;
  }
}

// The wait takes the user's time only if they are watching.
bool serve_wait(Machine& machine) {
  Registers& registers = machine.processor.registers;
  if (registers.get(ah) != 0x86) return false;
  const std::uint64_t microseconds = std::uint32_t{registers[Reg::cx]} << 16 | registers[Reg::dx];
  machine.screen.refresh();
  machine.console.pause(std::chrono::microseconds(microseconds));
  machine.clocks_at_start += std::int64_t(microseconds * clocks_a_second / 1'000'000);
  update_ticks(machine);
  registers.set(Flag::carry, false);
  return true;
}

bool serve(Machine& machine, std::uint8_t number) {
  Registers& registers = machine.processor.registers;
  switch (number) {
    case 0x10: return serve_video(machine);
    case 0x11: registers[Reg::ax] = equipment; return true;
    case 0x12: registers[Reg::ax] = kilobytes; return true;
    case 0x15: return serve_wait(machine);
    case 0x16: return serve_keyboard(machine);
    case 0x1A: return serve_timer(machine);
    case 0x21: return serve_console(machine) || serve_files(machine) || serve_system(machine);
    case 0x29: machine.screen.teletype(char(registers.get(al))); return true;
    case 0x04:  // overflow
    case tick_interrupt: return true;
    default: return false;
  }
}

}  // namespace

void start_bios(Machine& machine) {
  Memory& memory = machine.processor.memory;
  for (unsigned number = 0; number <= UINT8_MAX; ++number) {
    using namespace x86;
    Code handler;  // for a program's own handler to pass a call on to; it keeps the service's flags
    encode({Mnemonic::sti}, handler);
    encode({Mnemonic::int_, Immediate{std::int32_t(number)}}, handler);
    encode(number == tick_interrupt ? Instruction{Mnemonic::iret}
                                    : Instruction{Mnemonic::retf, Immediate{2}},
           handler);
    std::copy(handler.bytes.begin(), handler.bytes.end(), memory.from(own_handler_of(number)));
    memory.set_pointer(vector_of(number), own_handler_of(number));
  }
  memory.set_word({0x40, 0x10}, equipment);
  memory.set_word({0x40, 0x13}, kilobytes);
  memory[{0x40, 0x49}] = machine.video_mode;
  memory.set_word({0x40, 0x4A}, Screen::columns);
  memory.set_word({0x40, 0x63}, 0x3D4);  // the port by which programs tell a colour adapter
}

void update_ticks(Machine& machine) {
  const std::uint64_t ticks = machine.now() % clocks_a_day / clocks_a_tick;
  machine.processor.memory.set_word(ticks_in_bios_data, ticks & UINT16_MAX);
  machine.processor.memory.set_word(ticks_in_bios_data + 2, ticks >> 16);
}

std::optional<Ending> serve_interrupt(Machine& machine, std::uint8_t number) {
  const Registers& registers = machine.processor.registers;
  const unsigned function = registers.get(ah);
  if (number == 0x00) return Fault{FaultKind::division_by_zero};
  if (number == 0x03 || number == 0x20 || number == 0x27 || (number == 0x21 && function == 0x00))
    return Exited{0};
  if (number == 0x21 && (function == 0x4C || function == 0x31))
    return Exited{std::uint8_t(registers.get(al))};
  if (!serve(machine, number)) {
    return Fault{FaultKind::unsupported,
                 number == 0x10 && function == 0x00
                     ? fmt::format("the graphics mode {:02X}h", registers.get(al))
                     : fmt::format("INT {:02X}h with AH={:02X}h", number, function)};
  }
  if (machine.keyboard.is_asked_in_vain()) return Fault{FaultKind::input_ended};
  return std::nullopt;
}

}  // namespace tacit::dos
