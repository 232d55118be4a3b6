// Reads MASM, TASM or emu8086, and hands each statement to the assembler.
#pragma once

#include "lexer/readers.h"
#include "x86/assembler/assembler.h"

namespace tacit::lexer {

// None if there are errors. Throws Failure at a limit. Of `surroundings` it takes the files, the
// folders to look in, and the definitions.
std::optional<x86::masm::Assembled> assemble(const SourceFile& file,
                                             const Surroundings& surroundings, Sources& sources,
                                             Diagnostics& diagnostics);

// Which assembler a file shows itself to be for.
enum class DialectMark : std::uint8_t { none, masm, nasm };
DialectMark dialect_mark_in(const SourceFile& file);

}  // namespace tacit::lexer
