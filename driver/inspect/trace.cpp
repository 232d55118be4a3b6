#include "driver/inspect/trace.h"

#include <fmt/core.h>

#include "driver/inspect/texts.h"

namespace tacit::driver {
namespace {

struct Store {
  dos::Address address;
  unsigned bytes;
};

std::string changes_text(const dos::Registers& before, const dos::Processor& processor,
                         const std::vector<Store>& stores) {
  constexpr std::size_t most_stores_shown = 4;
  std::string text;
  const auto old_registers = named_registers(before);
  const auto new_registers = named_registers(processor.registers);
  for (std::size_t i = 0; i < new_registers.size(); ++i) {
    if (new_registers[i] != old_registers[i])
      text += fmt::format(" {}={:04X}", new_registers[i].first, new_registers[i].second);
  }
  for (const auto& [name, flag] : flag_names) {
    if (processor.registers.has(flag) != before.has(flag))
      text += fmt::format(" {}={:d}", name, !before.has(flag));
  }
  for (const auto& [address, bytes] :
       std::span(stores).first(std::min(stores.size(), most_stores_shown))) {
    text += fmt::format(" [{}]={:0{}X}", address_text(address),
                        bytes == 1 ? processor.memory[address] : processor.memory.word(address),
                        2 * bytes);
  }
  if (stores.size() > most_stores_shown)
    text += fmt::format(" and {} more", stores.size() - most_stores_shown);
  return text;
}

}  // namespace

void trace_to_end(dos::Emulator& emulator, const Executable& executable, const Sources& sources,
                  const std::function<void(std::string_view line)>& write) {
  const dos::Processor& processor = emulator.machine().processor;
  std::vector<Store> stores;
  emulator.observe([&](dos::Address address, dos::Access access, unsigned bytes) {
    if (access == dos::Access::write) stores.push_back({address, bytes});
  });
  while (!emulator.ending()) {
    const dos::Address start = emulator.next_instruction();
    const std::optional<x86::Decoded> decoded = decode_at(processor.memory, start);
    const dos::Registers before = processor.registers;
    const std::uint64_t count = processor.counts.instructions;
    stores.clear();
    emulator.step();
    if (!decoded || processor.counts.instructions == count) continue;
    const Line line = executable.map.line_at(address_in_program(start));
    std::string text =
        fmt::format("{:>5}  {}  {:<32}{}", line != Line::none ? sources.label_of(line) : "",
                    address_text(start), instruction_text(*decoded, executable, start.segment),
                    changes_text(before, processor, stores));
    write(text.erase(text.find_last_not_of(' ') + 1));
  }
}

}  // namespace tacit::driver
