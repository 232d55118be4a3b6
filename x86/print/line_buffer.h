// The text of one instruction. That is short, since names are, so it can be built with no checks
// for room, which would take most of the time of printing.
#pragma once

#include <array>
#include <charconv>
#include <string_view>

namespace tacit::x86 {

class LineBuffer {
 public:
  LineBuffer() = default;
  LineBuffer(const LineBuffer&) = delete;
  LineBuffer& operator=(const LineBuffer&) = delete;

  void operator+=(char c) { *end_++ = c; }
  void operator+=(std::string_view text) {
    char* end = end_;
    for (const char c : text) *end++ = c;
    end_ = end;
  }

  void add_in_capitals(std::string_view word) {
    char* end = end_;
    for (const char c : word) *end++ = static_cast<char>(c >= 'a' ? c - 'a' + 'A' : c);
    end_ = end;
  }
  void add_number(int number) {
    end_ = std::to_chars(end_, characters_.data() + characters_.size(), number).ptr;
  }

  std::string_view text() const { return {characters_.data(), end_}; }

 private:
  std::array<char, 256> characters_;
  char* end_ = characters_.data();
};

}  // namespace tacit::x86
