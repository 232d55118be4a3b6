// The plainest MASM, which MASM 5, JWasm and emu8086 all read: a small-model .EXE, with no macros.
#pragma once

#include "x86/print/syntax.h"

namespace tacit::x86 {

class MasmSyntax final : public Syntax {
 public:
  using Syntax::Syntax;

  std::string program(const Sources* source) override;

 private:
  std::string word(std::string_view lower_case) const override;
  std::string number_text(const Immediate& number) const override;
  std::string memory_text(const Memory& memory, bool needs_size) const override;
  std::string table_text(const std::string& table, const std::string& index) const override;
  std::string zeroes(Size element, std::uint32_t count) const override;
};

}  // namespace tacit::x86
