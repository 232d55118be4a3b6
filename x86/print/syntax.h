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
  explicit Syntax(const Assembly& assembly);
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
  virtual std::string word(std::string_view lower_case) const = 0;
  virtual std::string number_text(const Immediate& number) const = 0;
  // `needs_size` says that no register in the instruction gives the size away.
  virtual std::string memory_text(const Memory& memory, bool needs_size) const = 0;
  virtual std::string table_text(const std::string& table, const std::string& index) const = 0;
  virtual std::string zeroes(Size element, std::uint32_t count) const = 0;

  std::string registers_text(RegSet registers) const;               // BX+SI
  static std::string displacement_text(std::int32_t displacement);  // +4, -2 or nothing

  static std::string comment(std::string_view text, std::string_view indent = "");
  static std::string code_line(std::string_view text);
  std::string procedure_comments(const Procedure& procedure, const Sources* source) const;
  std::string code_text(const Procedure& procedure, const Sources* source);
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
  std::string operand_text(const Operand& operand, const Instruction& instruction) const;

  const Assembly& assembly_;
  std::unordered_set<std::string> taken_;  // in lower case
  std::unordered_map<std::string, unsigned> next_suffix_;
  IdVector<SymbolId, std::string> symbol_names_;
  IdVector<LabelId, std::string> label_names_;
};

enum class Assembler : std::uint8_t { masm, nasm };

std::unique_ptr<Syntax> syntax_for(Assembler assembler, const Assembly& assembly);

}  // namespace tacit::x86
