// From an .asm file to a program, whichever assembler it was written for.
#pragma once

#include "driver/executable.h"
#include "driver/front_end.h"
#include "x86/assembler/assembler.h"
#include "x86/print/syntax.h"

namespace tacit::driver {

// Throws Failure if it is too large, or cannot be of that kind.
Executable executable_of(const x86::masm::Assembled& assembled, std::optional<FileKind> kind);

// By Tacit's own assembler. None if there are errors.
std::optional<Executable> assemble_masm(Sources& sources, const Settings& settings,
                                        std::optional<FileKind> kind, Diagnostics& diagnostics);

struct AssembledFile {
  std::optional<Executable> executable;  // from NASM, just the file
  std::string messages_of_nasm;
};

// Unless `syntax` says, a file that has no mark of MASM is NASM's if NASM takes it.
AssembledFile assemble_file(Sources& sources, const Settings& settings,
                            std::optional<x86::Assembler> syntax, BuildChoices choices,
                            Diagnostics& diagnostics);

}  // namespace tacit::driver
