// The words that people put above or before the parts of a grammar or an automaton, in the
// languages that courses are most often taught in.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace tacit::labs {

enum class Heading : std::uint8_t { rules, start, finals, nonterminals, terminals, states };

// "Initial state", "[Rules]", "NoTerminales", "accept_states". Rules stand for moves too, and
// terminals for an alphabet. None, unless each word is one that a heading may have.
std::optional<Heading> heading_of(std::string_view text);

// A line of dashes, or Markdown's line under a header.
bool is_ruling(std::string_view line);

}  // namespace tacit::labs
