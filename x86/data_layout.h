// The order of a compiled program's variables in memory.
#pragma once

#include "x86/assembly.h"

namespace tacit::x86 {

// Those of odd size come last, so that every word is at an even address.
std::vector<SymbolId> aligned(std::vector<SymbolId> data, const Symbols& symbols);

// In a .COM program the three parts follow the code, each from an even address.
struct ComLayout {
  std::vector<SymbolId> stored;  // in the file
  std::vector<SymbolId> cleared;
  std::vector<SymbolId> left_as_found;
  std::vector<Instruction> clearing;  // which runs first
};

ComLayout com_layout_of(const Assembly& assembly);

}  // namespace tacit::x86
