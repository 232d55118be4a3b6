// While one of these lives, the terminal at standard input gives each key as it is pressed, and
// echoes none. A signal that ends the process puts the terminal right first.
#pragma once

#include <optional>

namespace tacit {

class RawTerminal {
 public:
  RawTerminal();
  ~RawTerminal();
  RawTerminal(const RawTerminal&) = delete;
  RawTerminal& operator=(const RawTerminal&) = delete;

  static bool is_key_waiting();
  static std::optional<char> read_key();
};

}  // namespace tacit
