// Where the clocks of a run went.
#pragma once

#include <span>

#include "driver/executable.h"

namespace tacit::driver {

// Both lists are in order of clocks, the most first, and leave out what never ran. Inlined code
// counts for its own line, but for the function that it was put in. The library has no lines.
struct Profile {
  std::vector<std::pair<std::string, std::uint64_t>> functions;
  std::vector<std::pair<Line, std::uint64_t>> lines;
};

Profile profile_of(const Executable& executable, std::span<const std::uint64_t> clocks_by_address);

std::string profile_text(const Profile& profile, const Sources& source);

}  // namespace tacit::driver
