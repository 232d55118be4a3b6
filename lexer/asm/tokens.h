// Assembly language as lines of tokens, which is how macros see it.
#pragma once

#include "grammar/assembly_parser.h"
#include "x86/assembler/assembler.h"

namespace tacit::lexer {

using grammar::AsmKind;
using grammar::AsmToken;
using AsmTokens = std::vector<AsmToken>;
using AsmSpan = std::span<const AsmToken>;

// The lines that are not empty.
std::vector<AsmTokens> scan_assembly(const SourceFile& file);

// In small letters. Empty if the line has no name there.
std::string word_at(AsmSpan line, std::size_t index);
// The number of tokens that are labels with their colons.
std::size_t labels_in(AsmSpan line);

// statements.cpp: tells each word's part by its place, and parses the line. After a mistake, what
// the line defines is still given.
grammar::AsmLine parse_line(AsmSpan line, const x86::masm::Assembler& assembler,
                            Diagnostics& diagnostics);
// None, and no error, if it is not one expression.
std::optional<x86::masm::Expression> parse_expression(AsmSpan tokens,
                                                      const x86::masm::Assembler& assembler);
// Cuts where only a blank stands between two operands.
std::vector<AsmTokens> operands_in(AsmSpan tokens);
// Whether a line with no labels starts with a name that it defines.
bool defines_a_name(AsmSpan line, const x86::masm::Assembler& assembler);

}  // namespace tacit::lexer
