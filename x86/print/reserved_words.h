#pragma once

#include <string_view>

namespace tacit::x86 {

// Whether MASM, JWasm, emu8086 or NASM would take the word, given in lower case, for one of its
// own. Saying yes too often only changes a name.
bool is_reserved(std::string_view word);

}  // namespace tacit::x86
