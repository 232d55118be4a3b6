// NASM source for a .COM program: code, data and stack in one segment.
#pragma once

#include "x86/print/syntax.h"

namespace tacit::x86 {

class NasmSyntax final : public Syntax {
 public:
  explicit NasmSyntax(const Assembly& assembly) : Syntax(assembly, Case::lower) {}

  std::string program(const Sources* source) override;

 private:
  void write_address(const Immediate& address, LineBuffer& out) const override;
  void write_memory(const Memory& memory, bool needs_size, LineBuffer& out) const override;
  std::string table_text(const std::string& table, const std::string& index) const override;
  std::string zeroes(Size element, std::uint32_t count) const override;
};

}  // namespace tacit::x86
