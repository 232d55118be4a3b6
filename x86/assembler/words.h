// The words of the language, which are the same in either case. These take them in small letters.
#pragma once

#include "x86/assembler/statements.h"
#include "x86/instruction.h"

namespace tacit::x86::masm {

// What a mnemonic asks for beyond the instruction that it names.
enum class Variant : std::uint8_t {
  plain,
  sized_by_operand,  // MOVS for MOVSB or MOVSW
  near_return,
  all_registers,  // PUSHA and POPA
};

struct MnemonicMeaning {
  Mnemonic mnemonic{};
  Condition condition{};
  Variant variant = Variant::plain;
};

std::optional<MnemonicMeaning> mnemonic_named(std::string_view word);
std::optional<std::uint8_t> prefix_named(std::string_view word);  // its byte
std::optional<Operand> register_named(std::string_view word);
std::optional<DirectiveKind> directive_named(std::string_view word);
std::optional<Operator> operator_named(std::string_view word);

// Whether the name that a directive defines stands before it.
bool follows_a_name(DirectiveKind kind);
// Whether its operands are words that need no commas.
bool takes_attributes(DirectiveKind kind);
inline bool starts_with_digit(std::string_view word) { return word[0] >= '0' && word[0] <= '9'; }
// Of the 80186 and after, or of a coprocessor.
bool is_newer_mnemonic(std::string_view word);
bool is_newer_register(std::string_view word);

std::vector<std::string> statement_words();  // for a suggestion

}  // namespace tacit::x86::masm
