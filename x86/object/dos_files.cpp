#include "x86/object/dos_files.h"

#include <algorithm>

#include "support/failure.h"

namespace tacit::x86 {

bool is_exe(std::string_view file) { return file.starts_with("MZ"); }

std::optional<std::string_view> why_not_com(const Image& image) {
  if (!image.is_flat) return "it has several segments, or no ORG 100h";
  if (!image.relocations.empty()) return "it takes the address of a segment, as with @DATA";
  if (image.offset_of(image.entry) != psp_size) return "it does not start at 100h";
  if (is_exe(image.bytes)) return "it starts with the two bytes that mark an .EXE";
  if (image.end > com_stack_top) return "it leaves no room for a stack";
  return std::nullopt;
}

std::string exe_file(const Image& image) {
  constexpr std::size_t fixed_header_size = 0x1C;
  if (image.relocations.size() > UINT16_MAX)
    throw Failure("an .EXE can hold the address of a segment at most 65535 times");
  Code header{std::string(fixed_header_size, '\0')};
  for (const std::uint32_t address : image.relocations) {
    header.add_word((address - psp_size) % paragraph_size);
    header.add_word((address - psp_size) / paragraph_size);
  }
  const auto rounded_up = [](std::size_t bytes, std::size_t unit) {
    return (bytes + unit - 1) / unit;
  };
  std::string file = std::move(header.bytes);
  const std::size_t paragraphs = rounded_up(file.size(), paragraph_size);
  file.resize(paragraphs * paragraph_size);
  file.replace(0, 2, "MZ").append(image.bytes);
  const auto set = [&](ExeField field, std::size_t value) {
    file[index_of(field)] = static_cast<char>(value);
    file[index_of(field) + 1] = static_cast<char>(value >> 8);
  };
  using enum ExeField;
  set(last_page_bytes, file.size() % exe_page_size);
  set(pages, rounded_up(file.size(), exe_page_size));
  set(relocations, image.relocations.size());
  set(header_paragraphs, paragraphs);
  set(relocation_table, fixed_header_size);
  set(entry_offset, image.offset_of(image.entry));
  set(entry_segment, image.segment_of(image.entry));
  // Without a stack of its own, a program has one at the top of its first 64 KB, as from LINK.
  const std::size_t end =
      image.stack_top
          ? image.end
          : std::max<std::size_t>(image.end, segment_size + (image.is_flat ? 0 : psp_size));
  set(least_extra_paragraphs, rounded_up(end - psp_size - image.bytes.size(), paragraph_size));
  set(most_extra_paragraphs, UINT16_MAX);
  if (image.is_flat) {
    set(stack_segment, image.segment_of(image.entry));
    set(stack_pointer, com_stack_top);
  } else if (image.stack_top) {
    const std::uint32_t start = image.placements[image.stack_top->section].start - psp_size;
    set(stack_segment, start / paragraph_size);
    set(stack_pointer, start % paragraph_size + image.stack_top->offset);
  }
  return file;
}

}  // namespace tacit::x86
