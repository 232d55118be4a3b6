#include "dos/processor/prepared.h"

#include <cstring>

namespace tacit::dos {
namespace {

x86::InstructionBytes bytes_at(const Memory& memory, Address address) {
  x86::InstructionBytes bytes;
  for (unsigned i = 0; i < bytes.size(); ++i) bytes[i] = memory[address + i];
  return bytes;
}

Prepared::Place place_of(const x86::Operand& operand, Prepared& prepared) {
  using enum Prepared::Kind;
  if (const x86::Register* reg = as<x86::Register>(operand)) {
    return {reg->part == x86::Part::whole ? word_register
            : reg->part == x86::Part::low ? low_byte
                                          : high_byte,
            std::uint8_t(reg->reg)};
  }
  if (const Segment* segment = as<Segment>(operand))
    return {word_register, std::uint8_t(Registers::first_segment + index_of(*segment))};
  if (const x86::Memory* access = as<x86::Memory>(operand)) {
    for (const Reg reg : access->registers)
      prepared.index = std::exchange(prepared.base, std::uint8_t(reg));
    prepared.displacement = access->displacement;
    prepared.segment = access->segment.value_or(usual_segment(access->registers));
    return {memory};
  }
  if (const x86::Immediate* known = as<x86::Immediate>(operand)) prepared.number = known->value;
  if (const x86::FarAddress* target = as<x86::FarAddress>(operand)) {
    prepared.number = target->offset;
    prepared.displacement = target->segment;
  }
  return {number};
}

}  // namespace

std::optional<x86::Decoded> decode_at(const Memory& memory, Address address) {
  return x86::decode(bytes_at(memory, address), address.offset);
}

std::optional<Prepared> prepare(const Memory& memory, Address address) {
  using enum x86::Mnemonic;
  const x86::InstructionBytes bytes = bytes_at(memory, address);
  const std::optional<x86::Decoded> decoded = x86::decode(bytes, 0);
  if (!decoded) return std::nullopt;
  const auto& [instruction, form, length, clocks] = *decoded;
  const bool is_on_bytes = is_string_instruction(*form)
                               ? form->opcode % 2 == 0
                               : traits_of(form->first).size == x86::Size::byte;
  Prepared prepared{.mnemonic = instruction.mnemonic,
                    .condition = instruction.condition,
                    .prefix = instruction.prefix,
                    .bits = std::uint8_t(is_on_bytes ? 8 : 16),
                    .segment = instruction.source_segment.value_or(Segment::ds),
                    .length = length,
                    .clocks = clocks,
                    .clocks_each = form->clocks.each};
  prepared.first = place_of(instruction.first, prepared);
  prepared.second = place_of(instruction.second, prepared);
  const x86::Mnemonic mnemonic = instruction.mnemonic;
  prepared.lowers_stack =
      mnemonic == push || mnemonic == call || mnemonic == call_far ||
      (mnemonic == sub && instruction.first == x86::Operand(x86::Register{Reg::sp}));
  if (length <= sizeof prepared.bytes) {
    std::memset(&prepared.mask, 0xFF, length);
    std::memcpy(&prepared.bytes, bytes.data(), sizeof prepared.bytes);
    prepared.bytes &= prepared.mask;
  }
  return prepared;
}

}  // namespace tacit::dos
