// The text screen of a colour adapter, which lies in memory at B800h. What is written in order goes
// straight to the console. Once a program does more than that, a terminal is painted instead.
#pragma once

#include <array>

#include "dos/processor/memory.h"
#include "support/execution.h"

namespace tacit::dos {

struct Cell {
  std::uint8_t character = ' ';
  std::uint8_t attribute = 0x07;
  bool operator==(const Cell&) const = default;
};

struct Cursor {
  std::uint8_t row = 0;
  std::uint8_t column = 0;
  bool operator==(const Cursor&) const = default;
};

class Screen {
 public:
  static constexpr std::uint8_t rows = 25;
  static constexpr std::uint8_t columns = 80;

  Screen(Memory& memory, Console& console);

  void teletype(char character);
  void echo(char character);  // the same for a key, which is no part of the output
  void clear();
  Cursor cursor() const;
  void move_cursor(Cursor to);
  Cell cell_at_cursor() const;
  // Leaves the cursor where it is. With no attribute, the cells keep theirs.
  void write_at_cursor(char character, std::optional<std::uint8_t> attribute, unsigned count);
  // A positive number of lines moves the window's text up, and 0 blanks it.
  void scroll(Cursor top_left, Cursor bottom_right, int lines, std::uint8_t attribute);

  // Brings a terminal up to date.
  void refresh();
  void finish();

  std::string text() const;  // in UTF-8, without the blanks at the ends
  // Whether the program has put characters into the screen's memory that the console has not had.
  bool has_unseen_text() const;

 private:
  using Cells = std::array<Cell, std::size_t{rows} * columns>;

  Cells cells() const;
  void set_cell(std::size_t index, Cell cell);
  void advance(char character);
  void move_text(Cursor top_left, Cursor bottom_right, int lines, std::uint8_t attribute);
  void leave_order();
  void send(std::string_view text);
  void send_character(char byte);
  void send_unfinished();

  Memory& memory_;
  Console& console_;
  Cells known_;  // as the services have left it, or as it was last painted
  bool is_painted_ = false;
  std::optional<Cursor> painted_cursor_;
  std::string unfinished_;  // the start of a character, if the program writes UTF-8
  bool writes_code_page_ = false;
  std::string under_cursor_;  // written without moving it, and perhaps about to be overwritten
};

}  // namespace tacit::dos
