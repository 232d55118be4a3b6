// The emulated PC, and the services of its BIOS and of DOS. These are not 8086 code, and take no
// clocks beyond those of the INT.
#pragma once

#include <chrono>
#include <map>
#include <memory>

#include "dos/pc/keyboard.h"
#include "dos/pc/screen.h"
#include "dos/processor/processor.h"
#include "host/drive.h"
#include "x86/object/object.h"

namespace tacit::dos {

using x86::paragraph_size;
using x86::psp_size;
using x86::segment_size;

constexpr std::uint16_t program_segment = 0x1000;  // where its PSP is
constexpr std::uint16_t top_segment = 0xA000;
constexpr std::uint16_t rom_segment = 0xF000;
constexpr std::size_t longest_command_tail = 126;

// Time is counted from clocks, at 4.77 MHz, so that runs repeat.
constexpr std::uint64_t clocks_a_second = 4'772'727;
constexpr std::uint64_t clocks_a_day = 24 * 60 * 60 * clocks_a_second;
constexpr std::uint64_t clocks_a_tick = 4 * 65536;
constexpr Address ticks_in_bios_data{0x40, 0x6C};
constexpr std::uint8_t tick_interrupt = 0x1C;

// Where a vector points until a program changes it. The code there asks for the service.
constexpr Address own_handler_of(std::uint8_t interrupt) {
  return {rom_segment, static_cast<std::uint16_t>(8 * interrupt)};
}

struct OpenFile {
  enum class Kind : std::uint8_t { console, errors, nothing, file };
  Kind kind;
  std::shared_ptr<DriveFile> file;
};

struct Machine {
  explicit Machine(Console& its_console)
      : console(its_console), keyboard(console), screen(processor.memory, console) {}

  Processor processor;
  Console& console;
  Keyboard keyboard;
  Screen screen;
  std::optional<Drive> drive;
  std::map<std::uint16_t, OpenFile> handles;
  std::string rest_of_line;                       // that was typed, and has not all been read
  std::map<std::uint16_t, std::uint16_t> blocks;  // of memory: the paragraphs at each segment
  Address transfer_area{program_segment, 0x80};
  std::uint8_t video_mode = 3;
  std::uint16_t cursor_shape = 0x0607;
  std::chrono::sys_days first_day = std::chrono::year(1990) / 1 / 1;
  std::int64_t clocks_at_start = 0;  // since that day began, with the time spent in waiting

  std::uint64_t now() const { return clocks_at_start + processor.counts.clocks; }
};

// loader.cpp: loads a .COM or an .EXE as DOS does, and gives the linear address of its end. Throws
// Failure if it is not a program.
std::uint32_t load(Machine& machine, std::string_view file, std::string_view command_tail);
void check_program(std::string_view file);
// The part of that which needs no file: the PSP, the handles and the segment registers.
void start_process(Machine& machine, std::string_view command_tail);

// bios.cpp
void start_bios(Machine& machine);
void update_ticks(Machine& machine);
// Does what an interrupt asks for. Gives the ending if that ends the program.
std::optional<Ending> serve_interrupt(Machine& machine, std::uint8_t number);

// INT 21h, by subject. Each says whether AH names one of its functions.
bool serve_console(Machine& machine);  // dos_console.cpp
bool serve_files(Machine& machine);    // dos_files.cpp
bool serve_system(Machine& machine);   // dos_system.cpp

// dos_console.cpp: what a read from the console's handle gives.
std::string read_console(Machine& machine, std::size_t most);

// As DOS does for the functions that can fail: the carry flag tells, and AX says why.
void report_in_carry(Machine& machine, const std::function<void()>& service);

}  // namespace tacit::dos
