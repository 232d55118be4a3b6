// Puts a .COM or an .EXE into memory, as DOS would.
#include <algorithm>

#include "dos/pc/machine.h"
#include "support/failure.h"
#include "x86/object/dos_files.h"

namespace tacit::dos {
namespace {

using x86::com_stack_top;
using x86::ExeField;
using x86::is_exe;

constexpr Address image_start{program_segment + psp_size / paragraph_size, 0};
constexpr std::uint16_t environment_segment = 0x0800;
// DOS does not clear a program's memory. This is INT 3, so running into it ends the program.
constexpr std::uint8_t leftover_byte = 0xCC;

[[noreturn]] void refuse_exe() { throw Failure("this .EXE file is cut short or damaged"); }

std::uint16_t word_at(std::string_view file, std::size_t offset) {
  if (offset + 2 > file.size()) refuse_exe();
  return static_cast<std::uint16_t>(std::uint8_t(file[offset]) | std::uint8_t(file[offset + 1])
                                                                     << 8);
}

std::uint16_t field_of(std::string_view file, ExeField field) {
  return word_at(file, index_of(field));
}

std::string_view image_of(std::string_view file) {
  if (!is_exe(file)) {
    if (file.empty()) throw Failure("the program is empty");
    if (file.size() > com_stack_top - psp_size)
      throw Failure("a .COM file must be smaller than 64 KB");
    return file;
  }
  const std::size_t last = field_of(file, ExeField::last_page_bytes);
  const std::size_t size = field_of(file, ExeField::pages) * x86::exe_page_size -
                           (last == 0 ? 0 : x86::exe_page_size - last);
  const std::size_t header =
      field_of(file, ExeField::header_paragraphs) * std::size_t{paragraph_size};
  if (size > file.size() || header >= size) refuse_exe();
  if (size - header > Address{top_segment}.linear() - image_start.linear())
    throw Failure("this program does not fit in 640 KB");
  return file.substr(header, size - header);
}

void write_psp(Memory& memory, std::string_view command_tail) {
  constexpr unsigned int_20h = 0x20CD;
  if (command_tail.size() > longest_command_tail)
    throw Failure("DOS takes at most 126 characters of arguments");
  memory.set_word({program_segment, 0x00}, int_20h);
  memory.set_word({program_segment, 0x02}, top_segment);
  memory.set_word({program_segment, 0x2C}, environment_segment);
  memory[{program_segment, 0x80}] = command_tail.size();
  *std::copy(command_tail.begin(), command_tail.end(), memory.from({program_segment, 0x81})) = '\r';
}

void relocate(Memory& memory, std::string_view file) {
  for (std::size_t i = 0; i < field_of(file, ExeField::relocations); ++i) {
    const std::size_t entry = field_of(file, ExeField::relocation_table) + 4 * i;
    const Address address{std::uint16_t(image_start.segment + word_at(file, entry + 2)),
                          word_at(file, entry)};
    memory.set_word(address, memory.word(address) + image_start.segment);
  }
}

// The program gets as much memory as it asks for, which is usually all.
std::uint16_t paragraphs_for(std::string_view file, std::string_view image) {
  constexpr std::size_t all = top_segment - program_segment;
  if (!is_exe(file)) return all;
  const std::size_t extra = std::max(field_of(file, ExeField::least_extra_paragraphs),
                                     field_of(file, ExeField::most_extra_paragraphs));
  return std::min(all, (psp_size + image.size() + paragraph_size - 1) / paragraph_size + extra);
}

}  // namespace

void check_program(std::string_view file) { image_of(file); }

void start_process(Machine& machine, std::string_view command_tail) {
  using enum OpenFile::Kind;
  write_psp(machine.processor.memory, command_tail);
  machine.handles = {{0, {console}}, {1, {console}}, {2, {errors}}, {3, {nothing}}, {4, {nothing}}};
  for (const Segment segment : {Segment::cs, Segment::ds, Segment::es, Segment::ss})
    machine.processor.registers[segment] = program_segment;
}

std::uint32_t load(Machine& machine, std::string_view file, std::string_view command_tail) {
  Memory& memory = machine.processor.memory;
  Registers& registers = machine.processor.registers;
  const std::string_view image = image_of(file);
  std::fill(memory.from(image_start), memory.from({top_segment}), leftover_byte);
  std::copy(image.begin(), image.end(), memory.from(image_start));
  start_process(machine, command_tail);
  machine.blocks[program_segment] = paragraphs_for(file, image);

  registers.set(Flag::interrupt, true);
  if (is_exe(file)) {
    relocate(memory, file);
    registers[Segment::cs] = image_start.segment + field_of(file, ExeField::entry_segment);
    registers[Segment::ss] = image_start.segment + field_of(file, ExeField::stack_segment);
    registers.ip = field_of(file, ExeField::entry_offset);
    registers[Reg::sp] = field_of(file, ExeField::stack_pointer);
  } else {
    registers.ip = psp_size;
    registers[Reg::sp] = com_stack_top;
    memory.set_word({program_segment, com_stack_top}, 0);  // so that RET reaches INT 20h
  }
  return image_start.linear() + static_cast<std::uint32_t>(image.size());
}

}  // namespace tacit::dos
