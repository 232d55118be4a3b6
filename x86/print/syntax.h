// What the two printers share: legal names, and the layout of instructions, data and comments.
#pragma once

#include <memory>
#include <unordered_map>
#include <unordered_set>

#include "support/sources.h"
#include "x86/assembly.h"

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
  void write_word(std::string_view lower_case, std::string& out) const;
  virtual std::string number_text(const Immediate& number) const = 0;
  // `needs_size` says that no register in the instruction gives the size away.
  virtual void write_memory(const Memory& memory, bool needs_size, std::string& out) const = 0;
  virtual std::string table_text(const std::string& table, const std::string& index) const = 0;
  virtual std::string zeroes(Size element, std::uint32_t count) const = 0;

  void write_registers(RegSet registers, std::string& out) const;               // BX+SI
  static void write_displacement(std::int32_t displacement, std::string& out);  // +4, -2 or nothing

  static void write_comment(std::string_view text, std::string& out);
  static std::string code_line(std::string_view text);
  void write_heading(const Procedure& procedure, const Sources* source, std::string& out) const;
  void write_code(const Procedure& procedure, const Sources* source, std::string& out);
  std::size_t expected_length() const;
  // What else to write where the code of another source line starts.
  virtual std::string line_mark(Line /*line*/) { return ""; }
  // The same, before a speculative load.
  virtual std::string speculation_mark() { return ""; }
  // The lines that define a symbol, starting with `heading`.
  std::string data_text(const Symbol& symbol, std::string heading) const;

  // Those of odd size come last, so that every word is at an even address.
  std::vector<SymbolId> aligned(std::vector<SymbolId> data) const;

  const Assembly& assembly() const { return assembly_; }

 private:
  std::string claim_name(std::string wish);
  void write(const Instruction& instruction, std::string& out) const;
  void write(const Operand& operand, const Instruction& instruction, std::string& out) const;

  const Assembly& assembly_;
  Case case_;
  std::unordered_set<std::string> taken_;  // in lower case
  std::unordered_map<std::string, unsigned> next_suffix_;
  IdVector<SymbolId, std::string> symbol_names_;
  IdVector<LabelId, std::string> label_names_;
};

enum class Assembler : std::uint8_t { masm, nasm };

std::unique_ptr<Syntax> syntax_for(Assembler assembler, const Assembly& assembly);

}  // namespace tacit::x86
