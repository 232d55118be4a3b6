// The assembler: whole programs with their answers inside, then its bytes, messages and limits.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "driver/inspect/texts.h"
#include "support/failure.h"
#include "support/text.h"
#include "tests/helpers/assembly.h"
#include "tests/helpers/project.h"
#include "tests/helpers/text.h"

namespace tacit::test {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

std::string comment_after(std::string_view text, std::string_view label) {
  const std::size_t at = text.find(label);
  if (at == nowhere) return "";
  const std::string_view rest = text.substr(at + label.size());
  return respelt(rest.substr(0, rest.find('\n')), std::array{Respelling{"\\n", "\n"}});
}

class AssemblyFiles : public ::testing::TestWithParam<std::string> {};

TEST_P(AssemblyFiles, PrintWhatTheySay) {
  const std::string text = project_text("tests/programs/assembly/" + GetParam());
  TextConsole console(comment_after(text, "; input: "));
  EXPECT_EQ(dos::emulate(program_file_of(text), console).ending, Ending(Exited{0}));
  ASSERT_FALSE(console.output.empty());
  EXPECT_EQ(trimmed(without_returns(console.output)), comment_after(text, "; prints: "));
}

INSTANTIATE_TEST_SUITE_P(All, AssemblyFiles,
                         ::testing::ValuesIn(project_files("tests/programs/assembly", {".asm"})),
                         [](const auto& info) { return stem_of(info.param); });

// Each text follows a NOP at 100h.
TEST(Assembler, GivesTheseBytes) {
  for (const auto& [text, bytes] : Pairs{
           {"db 10, 0Ah, 0xA, 1010b, 12o, 12q, 10d, 0000_1010b", "0A 0A 0A 0A 0A 0A 0A 0A"},
           {".radix 16\ndb 1C, 10, 10t", "1C 10 0A"},
           {"db 2 + 3 * 4, (2 + 3) * 4, 7 mod 4, 1 shl 3, not 0 and 15, 2 gt 1, -1",
            "0E 14 03 08 0F FF FF"},
           {"db low 1234h, high 1234h, 'a' - 'A'", "34 12 20"},
           {"dw 'AB', $\ndd -2", "42 41 03 01 FE FF FF FF"},
           {"s db 'ab', $ - s", "61 62 02"},
           {"add si, type v[si]\nv dw high -2", "83 C6 02 FF 00"},
           {"db (not 0FFh) eq 0FF00h", "FF"},
           {"m macro a, b, c\ndb 'a&-&b&&c', a\nendm\nm 1 2", "31 2D 32 01"},
           {"db 'it''s', \"a;b\"", "69 74 27 73 61 3B 62"},
           {"db 2 dup (1, 2 dup (3)),\n 4", "01 03 03 01 03 03 04"},
           {"dd 1.5\ndt -123", "00 00 C0 3F 23 01 00 00 00 00 00 00 00 80"},
           {"db n\nn equ later - $\ndb 0, 0\nlater:", "02 00 00"},
           {"even\ndb 1\nalign 4", "90 01 90"},
           {"mov ax, -2[bp]\nmov ax, [bx][si]+3\nmov al, es:[di]", "8B 46 FE 8B 40 03 26 8A 05"},
           {"mov ax, v\nmov ax, offset v\nmov al, byte ptr v + 1\nv dw 0",
            "A1 0A 01 B8 0A 01 A0 0B 01 00 00"},
           {"arg equ word ptr [bp+4]\ninc arg", "FF 46 04"},
           {"mov b.[si], 1\nmov word [si], 1", "C6 04 01 C7 04 01 00"},
           {"rep movs byte ptr es:[di], cs:[si]\nxlat\naam\nint 3", "F3 2E A4 D7 D4 0A CC"},
           {"jmp $+2\njmp 0FFFFh:0\ncall word ptr [bx]", "EB 00 EA 00 00 FF FF FF 17"},
           {"push 5", "55 55 89 E5 C7 46 02 05 00 5D"},
           {"shr al, 2", "D0 E8 D0 E8"},
           {"db '\xDB\xB0'", "DB B0"},
       }) {
    const AssemblyResult result = assembly_of("org 100h\nnop\n" + text + '\n');
    ASSERT_TRUE(result.executable) << result.messages;
    EXPECT_EQ(driver::bytes_text(result.executable->image), "90 " + bytes) << text;
  }
}

TEST(Assembler, AJumpIsShortJustWhileItReaches) {
  const auto start = [](std::string_view jump, int gap) {
    return driver::bytes_text(
        program_file_of(fmt::format("{} away\ndb {} dup (0)\naway: ret\n", jump, gap))
            .substr(0, 7));
  };
  EXPECT_TRUE(start("jmp", 127).starts_with("EB 7F"));
  EXPECT_TRUE(start("jmp", 128).starts_with("E9 80 00"));
  EXPECT_TRUE(start("je", 127).starts_with("74 7F"));
  EXPECT_TRUE(start("je", 128).starts_with("75 03 E9 80 00"));
  EXPECT_EQ(start("loop", 128), "E2 02 EB 03 E9 80 00");
}

// Each jump reaches only while the next is short, so they grow one a round.
TEST(Assembler, AChainOfGrowingJumpsSettles) {
  std::string text;
  for (int i = 0; i < 60; ++i)
    text += fmt::format("jmp l{}\n{}db 62 dup (0CCh)\n", i + 1,
                        i > 0 ? fmt::format("db 1\nl{}: ", i - 1) : "");
  EXPECT_TRUE(assembly_of(text + "l59: db 99 dup (0)\nl60: ret\n").executable);
}

TEST(Assembler, NamesEachMistakeOnceWithItsPlace) {
  for (const auto& [text, message] : Pairs{
           {"mov al, bx", "2:5: error: the first operand is a byte and the second a word"},
           {"mov al, 256", "2:9: error: 256 does not fit in a byte"},
           {"mov ax, [cx]", "2:10: error: CX cannot be part of an address"},
           {"mov ax, [bx+bp]", "2:10: error: these registers cannot be added"},
           {"mov ds, 5", "2:5: error: a segment register is loaded only"},
           {"mov ax", "2:1: error: MOV takes two operands"},
           {"mul 5", "2:5: error: MUL cannot take a number here"},
           {"push al", "2:6: error: the stack holds only words"},
           {"mvo ax, 1",
            "2:1: error: 'mvo' is not an instruction, a directive or a macro; did you mean 'mov'?"},
           {"mov al, ffh", "hint: a number starts with a digit: 0ffh"},
           {"mov al, 1F", "hint: a hexadecimal number ends in H"},
           {"mov eax, 1", "the 8086 has no register EAX"},
           {"movzx ax, bl", "the 8086 has no instruction MOVZX"},
           {"total db 1 +\nmov al, total",
            "2:13: error: expected an operand before the end of the line"},
           {"db 'open", "2:4: error: this string is not closed"},
           {"x: nop\nx: nop", "3:1: error: 'x' is defined twice"},
           {"m macro\nx: nop\nendm\nm\nm", "hint: in a macro, 'LOCAL x' gives each use its own"},
           {"m macro r\nmov r\nendm\nm ax", "5:1: note: it is used here"},
           {"m macro\nnop", "2:1: error: this has no ENDM"},
           {"if 1\nnop", "2:1: error: this IF has no ENDIF"},
           {"a equ b\nb equ a\ndb a", "defined in terms of itself"},
           {"db 1 - (e - $) dup (0)\ne:", "never settle"},
           {"db 70000 dup (0)", "more than a segment's 64 KB"},
           {"include nowhere.inc", "2:9: error: cannot find 'nowhere.inc'"},
           {"extrn f:near\ncall f", "3:6: error: 'f' is in another module"},
           {"printn 'x'", "hint: it may need INCLUDE emu8086.inc"},
       }) {
    const AssemblyResult result = assembly_of("nop\n" + text + '\n');
    EXPECT_FALSE(result.executable) << text;
    EXPECT_TRUE(contains(result.messages, message)) << result.messages;
    EXPECT_EQ(occurrences(result.messages, "error:"), 1U) << result.messages;
  }
}

TEST(Assembler, WarnsOnceOfEachLiberty) {
  for (const auto& [text, message] : Pairs{
           {"push 1\npush 2", "cannot push a number"},
           {"shl ax, 2\nshl bx, 3", "a shift for each bit"},
           {"inc [si]", "taken as a byte"},
           {"mov [si], 300", "taken as a word"},
           {"mov al, w\nw dw 0", "a byte is taken"},
           {"mov ax, [200h]", "MASM would take the number itself"},
           {"v: mov ax, [offset v]", "MASM would take the number itself"},
           {"lea dx, si", "taken as MOV"},
           {"p proc\nendp p", "MASM has the name before ENDP"},
           {"p proc\nq endp", "taken to close 'p'"},
           {"p proc", "'p' has no ENDP"},
           {"v dw dup (0)", "no count"},
       }) {
    const AssemblyResult result = assembly_of("nop\n" + text + '\n');
    EXPECT_TRUE(result.executable && contains(result.messages, message)) << result.messages;
    EXPECT_EQ(occurrences(result.messages, "warning:"), 1U) << result.messages;
  }
}

TEST(Assembler, ItsOwnLibraryBringsNoWarning) {
  EXPECT_EQ(assembly_of(project_text("tests/programs/assembly/library.asm")).messages, "");
}

TEST(Assembler, RefusesPastItsLimits) {
  std::string doubling = "t0 equ <1, 1>\n";
  for (int i = 1; i < 40; ++i) doubling += fmt::format("t{0} equ <t{1}, t{1}>\n", i, i - 1);
  std::string segments;
  for (int i = 0; i < 300; ++i) segments += fmt::format("s{0} segment\ns{0} ends\n", i);
  for (const auto& [text, message] : Pairs{
           {"m macro\nm\nendm\nm", "nest at most 64 deep"},
           {"rept 60000\nrept 60000\nendm\nendm", "at most 1000000 tokens"},
           {"rept 60000\nx = 1\ny = 1\nendm", "at most 100000 statements"},
           {"rept 60000\norg 200h\ndb 60000 dup (1)\nendm", "at most 576 KB"},
           {"db " + std::string(5000, '('), "at most 2000 tokens"},
           {"m macro x\nm x&x\nendm\nm a", "at most 4096 characters"},
           {doubling, "at most 2000 tokens"},
           {segments, "at most 200 segments"},
       }) {
    try {
      ADD_FAILURE() << message << '\n' << assembly_of(text + '\n').messages;
    } catch (const Failure& failure) {
      EXPECT_TRUE(contains(failure.what(), message) && contains(failure.what(), "test.asm:"))
          << failure.what();
    }
  }
}

}  // namespace
}  // namespace tacit::test
