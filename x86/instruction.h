// An 8086 instruction with its operands, in a form that belongs to neither assembler.
#pragma once

#include <optional>
#include <string_view>
#include <variant>

#include "support/source_file.h"
#include "support/variant.h"
#include "x86/mnemonics.h"

namespace tacit::x86 {

enum class Size : std::uint8_t { byte, word, dword };  // a far pointer is a doubleword
enum class Part : std::uint8_t { whole, low, high };   // AX, AL, AH

enum class SymbolId : std::uint32_t { none };
enum class LabelId : std::uint32_t {};

struct Register {
  Reg reg;
  Part part = Part::whole;
  bool operator==(const Register&) const = default;
};

struct Immediate {  // the address of the symbol, if there is one, plus the value
  std::int32_t value = 0;
  SymbolId symbol = SymbolId::none;
  bool is_hexadecimal = false;  // as DOS's services are known
  bool is_segment = false;      // it stands for the segment of the symbol
  bool operator==(const Immediate&) const = default;
};

struct Memory {
  Size size = Size::word;
  RegSet registers;
  SymbolId symbol = SymbolId::none;
  std::int32_t displacement = 0;
  bool is_speculative = false;  // as the load was
  bool is_volatile = false;
  std::optional<Segment> segment;  // in place of the usual one
  bool operator==(const Memory&) const = default;
};

struct TableEntry {  // a word of a jump table, which lies among the code
  LabelId table;
  Reg offset;
  bool operator==(const TableEntry&) const = default;
};

struct FarAddress {  // of the symbol plus the offset, or else in the given segment
  SymbolId symbol = SymbolId::none;
  std::uint16_t segment = 0;
  std::uint16_t offset = 0;
  bool operator==(const FarAddress&) const = default;
};

// A SymbolId by itself is a procedure to call.
using Operand = std::variant<std::monostate, Register, Immediate, Memory, LabelId, SymbolId,
                             TableEntry, Segment, FarAddress>;

enum class Prefix : std::uint8_t { none, rep, repne, lock };  // REP is also REPE

constexpr bool repeats(Prefix prefix) { return prefix == Prefix::rep || prefix == Prefix::repne; }

struct Instruction {
  Mnemonic mnemonic;
  Operand first;
  Operand second;
  Condition condition{};     // of jump_if
  bool is_short = false;     // of jmp: the target is known to be within 127 bytes
  bool is_unlikely = false;  // of jump_if: it is more often not taken
  Prefix prefix = Prefix::none;
  Line line = Line::none;
  std::optional<Segment> source_segment;  // of a string instruction or XLAT, in place of DS
};

std::string_view name_of(Register reg);
std::string_view name_of(Segment segment);
std::string_view name_of(Prefix prefix);
std::string_view name_of(const Instruction& instruction);

constexpr Segment usual_segment(RegSet address) {
  return address.contains(Reg::bp) ? Segment::ss : Segment::ds;
}

inline const Memory* memory_in(const Instruction& instruction) {
  const Memory* first = as<Memory>(instruction.first);
  return first != nullptr ? first : as<Memory>(instruction.second);
}

constexpr Register in_size(Reg reg, Size size) {
  return {reg, size == Size::byte ? Part::low : Part::whole};
}

inline Size size_of(const Operand& operand) {
  if (const Register* reg = as<Register>(operand)) {
    return reg->part == Part::whole ? Size::word : Size::byte;
  }
  const Memory* memory = as<Memory>(operand);
  return memory != nullptr ? memory->size : Size::word;
}

inline RegSet registers_in(const Operand& operand) {
  if (const Register* reg = as<Register>(operand)) return {reg->reg};
  if (const TableEntry* entry = as<TableEntry>(operand)) return {entry->offset};
  const Memory* memory = as<Memory>(operand);
  return memory != nullptr ? memory->registers : RegSet{};
}

inline bool is_one_of(const Operand& operand, RegSet registers) {
  const Register* reg = as<Register>(operand);
  return reg != nullptr && registers.contains(reg->reg);
}

inline bool is_number(const Operand& operand, std::int32_t value) {
  const Immediate* known = as<Immediate>(operand);
  return known != nullptr && *known == Immediate{value};
}

inline bool is_volatile(const Operand& operand) {
  const Memory* memory = as<Memory>(operand);
  return memory != nullptr && memory->is_volatile;
}

inline bool is_speculative(const Instruction& instruction) {
  const Memory* memory = memory_in(instruction);
  return memory != nullptr && memory->is_speculative;
}

// The symbol in an operand, or null. It is as const as the operand.
auto* symbol_in(auto& operand) {
  if (auto* memory = as<Memory>(operand)) return &memory->symbol;
  auto* known = as<Immediate>(operand);
  return known != nullptr ? &known->symbol : as<SymbolId>(operand);
}
// What a call or an interrupt changes is not included.
inline RegSet registers_written(const Instruction& instruction) {
  const auto if_register = [](const Operand& operand) {
    const Register* reg = as<Register>(operand);
    return reg != nullptr ? RegSet{reg->reg} : RegSet{};
  };
  const MnemonicTraits& traits = traits_of(instruction.mnemonic);
  if (instruction.prefix != Prefix::none) return traits.also_written | RegSet{Reg::cx};
  if (!traits.writes_first_operand) return traits.also_written;
  return if_register(instruction.first) |
         (instruction.mnemonic == Mnemonic::xchg ? if_register(instruction.second) : RegSet{});
}

}  // namespace tacit::x86
