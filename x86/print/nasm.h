// NASM source for a .COM program: code, data and stack in one segment.
#pragma once

#include "x86/print/syntax.h"

namespace tacit::x86 {

// Labels for the runner, which cannot clash with a program's own: "line.12.0" marks code of line
// 12, "speculative.1" marks such a load, and the stack must not grow down past "program.end".
constexpr std::string_view line_label_prefix = "line.";
constexpr std::string_view speculative_label_prefix = "speculative.";
constexpr std::string_view code_end_label = "code.end";
constexpr std::string_view end_label = "program.end";

enum class LineLabels : std::uint8_t { without, with };

class NasmSyntax final : public Syntax {
 public:
  explicit NasmSyntax(const Assembly& assembly, LineLabels labels = LineLabels::without)
      : Syntax(assembly, Case::lower), labels_(labels) {}

  std::string program(const Sources* source) override;

 private:
  std::string number_text(const Immediate& number) const override;
  void write_memory(const Memory& memory, bool needs_size, std::string& out) const override;
  std::string table_text(const std::string& table, const std::string& index) const override;
  std::string zeroes(Size element, std::uint32_t count) const override;
  std::string line_mark(Line line) override;
  std::string speculation_mark() override;
  std::string runner_label(std::string_view name) const;

  LineLabels labels_;
  std::size_t marks_made_ = 0;
};

}  // namespace tacit::x86
