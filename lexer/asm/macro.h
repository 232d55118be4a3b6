// A macro of the assembler, and what a use of it comes to.
#pragma once

#include "lexer/asm/tokens.h"
#include "support/sources.h"

namespace tacit::lexer {

struct AsmMacro {
  struct Parameter {
    std::string name;  // in small letters
    AsmTokens otherwise;
  };
  std::vector<Parameter> parameters;
  std::vector<AsmTokens> body;
};

// From what follows MACRO: a, b:REQ, c:=<1>
std::vector<AsmMacro::Parameter> parameters_in(AsmSpan tokens);

// Cuts at the commas that are outside all brackets, and takes off the < > round each part.
std::vector<AsmTokens> arguments_in(AsmSpan tokens);

// `locals_made` counts the names that LOCAL has made, and `sources` keeps the text of new tokens.
std::vector<AsmTokens> expansion_of(const AsmMacro& macro, const std::vector<AsmTokens>& arguments,
                                    std::size_t& locals_made, Sources& sources, Location use);

std::string text_of(AsmSpan tokens);

// Whether a line opens a block that ENDM closes.
bool opens_macro_block(AsmSpan line);

constexpr std::size_t most_tokens_in_a_line = 2000;
constexpr std::size_t most_expanded_tokens = 1'000'000;
[[noreturn]] void refuse_long_line(Location where);
[[noreturn]] void refuse_long_expansion(Location where);

}  // namespace tacit::lexer
