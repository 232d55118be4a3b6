// Running a program on any of the three engines, with one kind of result.
#pragma once

#include "dos/dosbox/dosbox.h"
#include "driver/executable.h"
#include "driver/run/profile.h"

namespace tacit::driver {

enum class Engine : std::uint8_t { emulator, dosbox, interpreter };

struct RunSettings {
  Engine engine = Engine::emulator;
  Supervision supervision;
  int dosbox_seconds = dos::default_dosbox_seconds;
  std::optional<Encoder> encoder;
  dos::Surroundings surroundings;
  std::function<void(std::string_view line)> trace;  // is told of each instruction, if it is set
};

struct Statistics {
  dos::Counts counts;
  std::size_t bytes;  // of the file
  Profile profile;    // of a program that has a source
};

// As a run on the emulator has left them.
struct Leavings {
  dos::Registers registers;
  std::string variables;  // of an .asm file, a line each
  std::string screen;
  bool has_unseen_text;
  std::optional<Line> last_line_of_code;  // if it ended by running past that
};

struct Outcome {
  Ending ending;
  OutsideValues values;                  // if it exited
  std::optional<Statistics> statistics;  // from the emulator
  std::optional<Leavings> leavings;
};

// Throws Failure for a name that is not one of the program's outside variables.
void set_outside_variables(ir::Program& program, const OutsideValues& values);

// Takes a program as the front end gave it.
Outcome run_program(ir::Program program, const Sources& source, ir::Level level,
                    const RunSettings& settings, Console& console, opt::Journal journal = {});

// DOSBox needs all the input before it starts, which it takes only if the program `may_read`.
Outcome run_executable(const Executable& executable, const Sources& sources, bool may_read,
                       const RunSettings& settings, Console& console);

}  // namespace tacit::driver
