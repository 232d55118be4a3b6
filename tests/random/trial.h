#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace tacit::test {

enum class Witness : std::uint8_t { none, host_compiler };

// Runs a seed's program in every way, and says how they differ if they do.
std::optional<std::string> find_disagreement(std::uint32_t seed, Witness witness);

}  // namespace tacit::test
