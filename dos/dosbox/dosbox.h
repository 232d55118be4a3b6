// Runs DOS programs in a real DOSBox, with no window and no sound.
#pragma once

#include <string>
#include <vector>

#include "dos/emulator.h"
#include "host/files.h"

namespace tacit::dos {

constexpr int default_dosbox_seconds = 20;

// Types the commands, with `drive` as C:. Says whether they finished in time.
bool run_dos_commands(const ScratchFolder& drive, const std::vector<std::string>& commands,
                      int seconds);

// The output is written when the program has ended, and nothing is counted.
Run run_in_dosbox(std::string_view file, std::string_view input, Console& output,
                  int seconds = default_dosbox_seconds, std::string_view command_tail = "");

}  // namespace tacit::dos
