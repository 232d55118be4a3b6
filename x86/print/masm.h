// The plainest MASM, which MASM 5, JWasm and emu8086 all read: a small-model .EXE, with no macros.
#pragma once

#include "x86/print/syntax.h"

namespace tacit::x86 {

class MasmSyntax final : public Syntax {
 public:
  explicit MasmSyntax(const Assembly& assembly) : Syntax(assembly, Case::upper) {}

  std::string program(const Sources* source) override;

 private:
  void write_address(const Immediate& address, LineBuffer& out) const override;
  void write_memory(const Memory& memory, bool needs_size, LineBuffer& out) const override;
  std::string table_text(const std::string& table, const std::string& index) const override;
  std::string zeroes(Size element, std::uint32_t count) const override;
};

}  // namespace tacit::x86
