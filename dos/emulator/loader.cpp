// Puts a .COM or an .EXE into memory, as DOS would.
#include <algorithm>

#include "dos/emulator/emulator.h"
#include "dos/emulator/machine.h"
#include "support/failure.h"

namespace tacit::dos {
namespace {

constexpr std::uint16_t image_segment = program_segment + psp_size / 16;
constexpr std::uint16_t environment_segment = 0x0800;
constexpr std::uint16_t top_segment = 0xA000;
constexpr std::uint16_t com_stack_top = 0xFFFE;
// DOS does not clear a program's memory. This is INT 3, so running into it is noticed too.
constexpr std::uint8_t leftover_byte = 0xCC;

// The words of an .EXE header, by their offsets.
enum class Field : std::uint8_t {
  last_page_bytes = 0x02,
  pages = 0x04,
  relocations = 0x06,
  header_paragraphs = 0x08,
  stack_segment = 0x0E,
  stack_pointer = 0x10,
  entry_offset = 0x14,
  entry_segment = 0x16,
  relocation_table = 0x18,
};
constexpr std::size_t page_size = 512;

[[noreturn]] void refuse_exe() { throw Failure("this .EXE file is cut short or damaged"); }

std::uint16_t word_at(std::string_view file, std::size_t offset) {
  if (offset + 2 > file.size()) refuse_exe();
  return static_cast<std::uint16_t>(std::uint8_t(file[offset]) | std::uint8_t(file[offset + 1])
                                                                     << 8);
}

std::uint16_t field_of(std::string_view file, Field field) {
  return word_at(file, static_cast<std::size_t>(field));
}

std::string_view image_of(std::string_view file) {
  if (!is_exe(file)) {
    if (file.empty()) throw Failure("the program is empty");
    if (file.size() > com_stack_top - psp_size)
      throw Failure("a .COM file must be smaller than 64 KB");
    return file;
  }
  const std::size_t last = field_of(file, Field::last_page_bytes);
  const std::size_t size =
      field_of(file, Field::pages) * page_size - (last == 0 ? 0 : page_size - last);
  const std::size_t header = field_of(file, Field::header_paragraphs) * std::size_t{16};
  if (size > file.size() || header >= size) refuse_exe();
  if (size - header > linear(top_segment - image_segment, 0))
    throw Failure("this program does not fit in 640 KB");
  return file.substr(header, size - header);
}

void store_word(Machine& machine, std::uint32_t address, unsigned value) {
  machine.memory[address] = static_cast<std::uint8_t>(value);
  machine.memory[address + 1] = static_cast<std::uint8_t>(value >> 8);
}

void write_psp(Machine& machine) {
  constexpr unsigned int_20h = 0x20CD;
  store_word(machine, linear(program_segment, 0x00), int_20h);
  store_word(machine, linear(program_segment, 0x02), top_segment);
  store_word(machine, linear(program_segment, 0x2C), environment_segment);
  machine.memory[linear(program_segment, 0x81)] = '\r';  // an empty command line
}

void relocate(Machine& machine, std::string_view file) {
  for (std::size_t i = 0; i < field_of(file, Field::relocations); ++i) {
    const std::size_t entry = field_of(file, Field::relocation_table) + 4 * i;
    const std::uint32_t address =
        linear(image_segment + word_at(file, entry + 2), word_at(file, entry));
    store_word(machine, address,
               machine.memory[address] + (machine.memory[address + 1] << 8) + image_segment);
  }
}

}  // namespace

bool is_exe(std::string_view file) { return file.starts_with("MZ"); }

void check_program(std::string_view file) { image_of(file); }

std::uint32_t load(Machine& machine, std::string_view file) {
  const std::string_view image = image_of(file);
  const auto start = machine.memory.begin() + linear(image_segment, 0);
  std::fill(start, machine.memory.begin() + linear(top_segment, 0), leftover_byte);
  std::copy(image.begin(), image.end(), start);
  write_psp(machine);

  x86emu_regs_t& cpu = machine.cpu();
  const auto set = [&](sel_t* segment, unsigned value) {
    x86emu_set_seg_register(machine.emulator.get(), segment, static_cast<std::uint16_t>(value));
  };
  for (sel_t* segment : {cpu.R_CS_SEL, cpu.R_DS_SEL, cpu.R_ES_SEL, cpu.R_SS_SEL})
    set(segment, program_segment);
  if (is_exe(file)) {
    relocate(machine, file);
    set(cpu.R_CS_SEL, image_segment + field_of(file, Field::entry_segment));
    set(cpu.R_SS_SEL, image_segment + field_of(file, Field::stack_segment));
    cpu.R_IP = field_of(file, Field::entry_offset);
    cpu.R_SP = field_of(file, Field::stack_pointer);
  } else {
    cpu.R_IP = psp_size;
    cpu.R_SP = com_stack_top;
    store_word(machine, linear(program_segment, com_stack_top), 0);  // so that RET reaches INT 20h
  }
  return linear(image_segment, 0) + static_cast<std::uint32_t>(image.size());
}

}  // namespace tacit::dos
