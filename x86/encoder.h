// From an instruction to its bytes.
#pragma once

#include <string>
#include <vector>

#include "x86/instruction.h"

namespace tacit::x86 {

// What is added to some bytes once it is known where a symbol or a label is.
struct Fixup {
  enum class Kind : std::uint8_t { offset, low_byte, segment, relative8, relative16 };
  Kind kind;
  std::uint32_t position;
  std::variant<SymbolId, LabelId> target;
};

struct Code {
  std::string bytes;
  std::vector<Fixup> fixups;

  void add_byte(unsigned value) { bytes += static_cast<char>(value); }
  void add_word(unsigned value) {
    add_byte(value);
    add_byte(value >> 8);
  }
  void add(const Immediate& number, Size size);
  // For the bytes that are added next.
  void add_fixup(Fixup::Kind kind, std::variant<SymbolId, LabelId> target);
};

// Adds the instruction, which the 8086 must have.
void encode(const Instruction& instruction, Code& code);

}  // namespace tacit::x86
