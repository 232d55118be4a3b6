// Runs a DOS program on the spot, and counts its clocks.
#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "support/execution.h"

namespace tacit::dos {

constexpr std::size_t segment_size = 0x10000;
constexpr std::uint16_t psp_size = 0x100;  // of what DOS puts before a program

// What is known of a .COM program that Tacit compiled, by offset in its segment.
struct ProgramMap {
  std::vector<Line> lines;  // empty, or one for each offset
  std::uint16_t null_zone_end = 0;
  std::uint16_t code_end = 0;
  std::uint16_t data_end = 0;
  std::set<std::uint16_t> speculative_loads;  // which may read through a null pointer
  std::optional<std::uint16_t> heap_end_variable;
  std::set<std::uint16_t> entry_points;  // of its functions
};

struct Counts {
  std::uint64_t clocks = 0;
  std::uint64_t instructions = 0;
};

struct Run {
  Ending ending;
  std::string segment;  // the program's 64 KB, as it left them
  Counts counts;
  std::vector<std::uint64_t> clocks_by_offset;  // up to the last that ran, if there is a map
};

bool is_exe(std::string_view file);
// Throws Failure if DOS could not load the file.
void check_program(std::string_view file);

Run emulate(std::string_view file, Console& console, const ProgramMap& map = {},
            Supervision supervision = {});

}  // namespace tacit::dos
