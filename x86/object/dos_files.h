// The two kinds of program file that DOS runs.
#pragma once

#include "x86/object/link.h"

namespace tacit::x86 {

// The words of an .EXE header, by their offsets.
enum class ExeField : std::uint8_t {
  last_page_bytes = 0x02,
  pages = 0x04,
  relocations = 0x06,
  header_paragraphs = 0x08,
  least_extra_paragraphs = 0x0A,
  most_extra_paragraphs = 0x0C,
  stack_segment = 0x0E,
  stack_pointer = 0x10,
  entry_offset = 0x14,
  entry_segment = 0x16,
  relocation_table = 0x18,
};
constexpr std::size_t exe_page_size = 512;
constexpr std::uint16_t com_stack_top = 0xFFFE;

bool is_exe(std::string_view file);

// None if it can be a .COM file, whose bytes are just those of the image.
std::optional<std::string_view> why_not_com(const Image& image);

// A flat image starts with the registers that a .COM file would.
std::string exe_file(const Image& image);

}  // namespace tacit::x86
