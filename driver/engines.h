// Running a program on any of the three engines, with one kind of result.
#pragma once

#include "dos/dosbox/dosbox.h"
#include "driver/executable.h"
#include "driver/profile.h"

namespace tacit::driver {

enum class Engine : std::uint8_t { emulator, dosbox, interpreter };

struct RunSettings {
  Engine engine = Engine::emulator;
  Supervision supervision;
  int dosbox_seconds = dos::default_dosbox_seconds;
};

struct Statistics {
  dos::Counts counts;
  std::size_t bytes;  // of the file
  Profile profile;    // of a program that was compiled for this run
};

struct Outcome {
  Ending ending;
  OutsideValues values;                  // if it exited
  std::optional<Statistics> statistics;  // from the emulator
};

// Throws Failure for a name that is not one of the program's outside variables.
void set_outside_variables(ir::Program& program, const OutsideValues& values);

// Takes a program as the front end gave it.
Outcome run_program(ir::Program program, const Sources& source, ir::Level level,
                    const RunSettings& settings, Console& console, opt::Journal journal = {});

// DOSBox needs all the input before it starts, which it takes only if the program `may_read`.
Outcome run_executable(const Executable& executable, bool may_read, const RunSettings& settings,
                       Console& console);

}  // namespace tacit::driver
