// Each instruction of a run, and what it changed.
#pragma once

#include "driver/executable.h"

namespace tacit::driver {

void trace_to_end(dos::Emulator& emulator, const Executable& executable, const Sources& sources,
                  const std::function<void(std::string_view line)>& write);

}  // namespace tacit::driver
