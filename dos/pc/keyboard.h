// The keys of a PC, from a terminal or from a pipe. Either kind of line end is the Enter key.
#pragma once

#include "support/execution.h"

namespace tacit::dos {

constexpr char enter_key = '\r';
constexpr char end_of_file_mark = 0x1A;

struct Key {
  char character;  // 0 for an arrow and the like
  std::uint8_t scan_code;
};

class Keyboard {
 public:
  explicit Keyboard(Console& console) : console_(console) {}

  // From a pipe, all that is left counts as typed already, so that runs repeat.
  std::optional<Key> peek();
  // Waits. None at the end of the input.
  std::optional<Key> take();
  // For DOS, which gives an arrow as 0 and then its scan code.
  std::optional<char> take_character();
  // The bytes of a pipe as they are.
  std::string take_bytes(std::size_t most);
  // What is left in a pipe was not typed ahead, so it stays.
  void forget_typed_keys();

  // Whether the program has asked for so many keys after the last that it will never stop.
  bool is_asked_in_vain() const;

 private:
  std::optional<Key> next_from_pipe();
  std::optional<Key> next_from_terminal();

  Console& console_;
  std::optional<Key> waiting_;
  char last_byte_ = 0;
  std::optional<char> second_half_;
  unsigned reads_past_the_end_ = 0;
};

}  // namespace tacit::dos
