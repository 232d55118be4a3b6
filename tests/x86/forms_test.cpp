// The table of forms, on random instructions: the encoder, the decoder, the printer and the
// assembler must agree with each other and with NASM.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "dos/nasm.h"
#include "support/text.h"
#include "tests/helpers/assembly.h"
#include "x86/costs.h"
#include "x86/encoder.h"

namespace tacit::test {
namespace {

using namespace x86;

InstructionBytes instruction_bytes(std::string_view code) {
  InstructionBytes bytes{};
  std::copy_n(code.begin(), std::min(code.size(), bytes.size()), bytes.begin());
  return bytes;
}

std::string encoded(const Instruction& instruction) {
  Code code;
  encode(instruction, code);
  return code.bytes;
}

// Relative jumps are left out, since their targets are numbers here.
const std::vector<Instruction>& random_instructions() {
  static const std::vector<Instruction> all = [] {
    std::mt19937 random(14);
    std::vector<Instruction> made;
    while (made.size() < 6000) {
      InstructionBytes bytes;
      for (std::uint8_t& byte : bytes) byte = random() % 8 == 0 ? 0 : random();
      const std::optional<Decoded> decoded = decode(bytes, 0);
      if (!decoded || decoded->form->first == Slot::rel8 || decoded->form->first == Slot::rel16)
        continue;
      Instruction instruction = decoded->instruction;
      if (instruction.first == Operand(Segment::cs) && instruction.mnemonic == Mnemonic::mov)
        continue;
      if (!is_string_instruction(*decoded->form) || instruction.prefix == Prefix::lock)
        instruction.prefix = Prefix::none;
      instruction.source_segment.reset();
      for (Operand* operand : {&instruction.first, &instruction.second}) {
        Memory* memory = as<Memory>(*operand);
        if (memory != nullptr && (memory->segment == usual_segment(memory->registers) ||
                                  instruction.mnemonic == Mnemonic::lea))
          memory->segment.reset();
      }
      made.push_back(instruction);
    }
    return made;
  }();
  return all;
}

std::string in_nasms_syntax(const Instruction& instruction) {
  const bool is_indirect_far =
      is<Memory>(instruction.first) && size_of(instruction.first) == Size::dword;
  const Memory* memory = memory_in(instruction);
  const bool has_own_segment = memory != nullptr && memory->segment;
  const std::array respellings{
      Respelling{"DWORD PTR", is_indirect_far ? "FAR" : ""}, Respelling{" PTR", ""},
      Respelling{"DS:", has_own_segment ? "DS:" : ""}, Respelling{"XLAT", "XLATB"}};
  return respelt(text_of(instruction), respellings);
}

TEST(Forms, EveryDocumentedOpcodeHasOne) {
  std::string missing;
  for (unsigned opcode = 0; opcode <= UINT8_MAX; ++opcode) {
    if (form_with(opcode, 0) == nullptr) missing += fmt::format("{:02X} ", opcode);
  }
  // Prefixes, the coprocessor's, and those that later processors took.
  EXPECT_EQ(missing,
            "0F 26 2E 36 3E 60 61 62 63 64 65 66 67 68 69 6A 6B 6C 6D 6E 6F C0 C1 C8 C9 D6 D8 D9 "
            "DA DB DC DD DE DF F0 F1 F2 F3 ");
}

TEST(Forms, NasmChoosesTheSameBytes) {
  std::string text = "cpu 8086\n";
  for (const Instruction& instruction : random_instructions())
    text += in_nasms_syntax(instruction) + '\n';
  const std::string image = dos::assemble_text(text).image.value();
  std::size_t at = 0;
  for (const Instruction& instruction : random_instructions()) {
    const std::string own = encoded(instruction);
    ASSERT_EQ(own, image.substr(at, own.size())) << text_of(instruction);
    at += own.size();
  }
  EXPECT_EQ(at, image.size());
}

TEST(Forms, WhatIsPrintedAssemblesToTheSameBytes) {
  std::string text = "org 100h\n";
  std::string bytes;
  for (const Instruction& instruction : random_instructions()) {
    const Immediate* number = as<Immediate>(instruction.first);
    const bool has_shorter_form =
        number != nullptr && (instruction.mnemonic == Mnemonic::int_
                                  ? number->value == 3
                                  : number->value == 0 && name_of(instruction).starts_with("ret"));
    if (has_shorter_form) continue;
    text += text_of(instruction) + '\n';
    bytes += encoded(instruction);
  }
  const AssemblyResult result = assembly_of(text);
  EXPECT_EQ(result.messages, "");
  EXPECT_EQ(result.executable.value().image, bytes);
}

TEST(Forms, TheCompilerReckonsTheSizesAndClocksThatTheDecoderFinds) {
  for (const Instruction& instruction : random_instructions()) {
    const Memory* memory = memory_in(instruction);
    if ((memory != nullptr && memory->segment) || instruction.prefix != Prefix::none) continue;
    const std::string code = encoded(instruction);
    const Decoded decoded = decode(instruction_bytes(code), 0).value();
    EXPECT_EQ(decoded.length, code.size()) << text_of(instruction);
    if (!decoded.form->is_unknown_to_masm) {
      EXPECT_EQ(bytes_of(instruction), code.size()) << text_of(instruction);
    }
    if (decoded.form->second != Slot::cl) {
      EXPECT_EQ(clocks_of(instruction), decoded.clocks) << text_of(instruction);
    }
  }
}

}  // namespace
}  // namespace tacit::test
