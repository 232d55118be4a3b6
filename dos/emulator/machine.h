// The emulated PC: libx86emu's processor and a megabyte of memory. Private to this folder.
#pragma once

#include <x86emu.h>

#include <memory>
#include <string_view>
#include <vector>

#include "support/execution.h"

namespace tacit::dos {

constexpr std::uint32_t address_space = 1U << 20;
constexpr std::uint16_t program_segment = 0x1000;  // where its PSP is

constexpr std::uint32_t linear(std::uint16_t segment, std::uint16_t offset) {
  return ((std::uint32_t{segment} << 4) + offset) % address_space;
}

struct Machine {
  std::unique_ptr<x86emu_t, decltype(&x86emu_done)> emulator{x86emu_new(X86EMU_PERM_RWX, 0),
                                                             x86emu_done};
  // Longer than the address space, so that an instruction at the very top can be looked at whole.
  std::vector<std::uint8_t> memory = std::vector<std::uint8_t>(address_space + 16);

  x86emu_regs_t& cpu() const { return emulator->x86; }
};

// loader.cpp: loads a .COM or an .EXE as DOS does, and gives the linear address of its end. Throws
// Failure if it is not a program.
std::uint32_t load(Machine& machine, std::string_view file);

// services.cpp: does what an INT instruction asks for. Gives the ending if that ends the program.
std::optional<Ending> serve_interrupt(Machine& machine, std::uint8_t number, Console& console);

}  // namespace tacit::dos
