// What the two printers share: legal names, and the layout of instructions, data and comments.
#pragma once

#include <memory>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "support/sources.h"
#include "x86/assembly.h"
#include "x86/print/line_buffer.h"

namespace tacit::x86 {

class Syntax {
 public:
  enum class Case : std::uint8_t { lower, upper };

  Syntax(const Assembly& assembly, Case words);
  virtual ~Syntax() = default;

  // The user's own name where both assemblers allow it. MASM ignores case, and reads 31 characters.
  const std::string& name(SymbolId symbol) const { return symbol_names_[symbol]; }
  std::string text(const Instruction& instruction) const;

  // A whole file. With the source, each statement is shown in a comment above its code.
  virtual std::string program(const Sources* source) = 0;

 protected:
  // MASM 5 cannot read a line much longer than this, even a comment.
  static constexpr std::size_t line_limit = 128;

  // A mnemonic, a register or a directive, in this syntax's case.
  std::string word(std::string_view lower_case) const;
  void write_word(std::string_view lower_case, LineBuffer& out) const {
    case_ == Case::upper ? out.add_in_capitals(lower_case) : out += lower_case;
  }
  virtual void write_address(const Immediate& address, LineBuffer& out) const = 0;
  static void write_hexadecimal(std::uint16_t value, LineBuffer& out);
  // `needs_size` says that no register in the instruction gives the size away.
  virtual void write_memory(const Memory& memory, bool needs_size, LineBuffer& out) const = 0;
  virtual std::string table_text(const std::string& table, const std::string& index) const = 0;
  virtual std::string zeroes(Size element, std::uint32_t count) const = 0;

  void write_registers(RegSet registers, LineBuffer& out) const;               // BX+SI
  static void write_displacement(std::int32_t displacement, LineBuffer& out);  // +4, -2 or nothing

  static void write_comment(std::string_view text, std::string& out);
  static std::string code_line(std::string_view text);
  void write_heading(const Procedure& procedure, const Sources* source, std::string& out) const;
  void write_code(std::span<const Instruction> code, const Sources* source, std::string& out) const;
  std::size_t expected_length() const;

  // The lines that define a symbol, starting with `heading`.
  std::string data_text(const Symbol& symbol, std::string heading) const;

  const Assembly& assembly() const { return assembly_; }

 private:
  std::string claim_name(std::string wish);
  void write(const Immediate& number, LineBuffer& out) const;
  void write(const Instruction& instruction, LineBuffer& out) const;
  void write(const Operand& operand, const Instruction& instruction, LineBuffer& out) const;

  const Assembly& assembly_;
  Case case_;
  std::unordered_set<std::string> taken_;  // in lower case
  std::unordered_map<std::string, unsigned> next_suffix_;
  IdVector<SymbolId, std::string> symbol_names_;
  IdVector<LabelId, std::string> label_names_;
};

enum class Assembler : std::uint8_t { masm, nasm };

std::unique_ptr<Syntax> syntax_for(Assembler assembler, const Assembly& assembly);

// An instruction that names no symbol, such as the decoder gives, in MASM's syntax.
std::string text_of(const Instruction& instruction);

}  // namespace tacit::x86
