// The emulator and DOSBox, on assembly written for the purpose.
#include <gtest/gtest.h>

#include "dos/nasm.h"
#include "support/failure.h"
#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

const std::string exit_with_al = "\nmov ah, 4Ch\nint 21h\n";
constexpr int clocks_to_exit = 4 + 51;

std::string image_of(const std::string& code) {
  return dos::assemble_text("org 100h\n" + code).image.value();
}

dos::Run emulated(const std::string& code) {
  TextConsole console;
  return dos::emulate(image_of(code + exit_with_al), console, {}, {100000});
}

FaultKind fault_of(const std::string& code) { return std::get<Fault>(emulated(code).ending).kind; }

// The figures are added up from Intel's tables.
TEST(Emulator, CountsIntelsClocks) {
  const std::vector<std::pair<std::string, int>> cases{
      {"mov bx, cx", 2},
      {"mov ax, [200h]", 10},
      {"mov cx, [201h]", 8 + 6 + 4},
      {"mov bx, 200h\nadd [bx+si+2], ax", 4 + 16 + 11},
      {"cmp word [bp+di], 1", 10 + 7},
      {"mov ax, [es:bx]", 2 + 8 + 5},
      {"mul bx\nimul bl", 126 + 89},
      {"mov cl, 20\nshl word [201h], cl", 4 + 20 + 6 + 4 * 20 + 2 * 4},
      {"xor ax, ax\njnz a\njz a\nnop\na:", 3 + 4 + 16},
      {"mov cx, 3\na: loop a", 4 + 17 + 17 + 5},
      {"mov di, 200h\nmov cx, 5\nrep stosw", 4 + 4 + 9 + 5 * 10},
      {"call a\njmp b\na: ret\nb:", 19 + 8 + 15},
  };
  for (const auto& [code, clocks] : cases)
    EXPECT_EQ(emulated(code).counts.clocks, clocks + clocks_to_exit) << code;
}

TEST(Emulator, SarByOneClearsOverflow) {
  EXPECT_EQ(emulated("mov ax, 7FFFh\ninc ax\nsar ax, 1\nmov al, 1\njo a\nmov al, 0\na:").ending,
            Ending(Exited{0}));
}

TEST(Emulator, ShiftsByTheWholeOfCl) {
  const std::vector<std::pair<std::string, std::uint8_t>> cases{
      {"mov ax, 1\nmov cl, 32\nshl ax, cl", 0},
      {"mov ax, 8000h\nmov cl, 40\nsar ax, cl", 255},
      {"mov ax, 4000h\nmov cl, 16\nsar ax, cl", 0},
      {"mov al, 81h\nmov cl, 9\nrol al, cl", 3},
      {"mov ax, 1\nmov cl, 16\nshl ax, cl\nadc al, 6", 7},
      {"mov cx, 0FF11h\nshr cx, cl\nmov al, cl", 0},
  };
  for (const auto& [code, value] : cases)
    EXPECT_EQ(emulated(code).ending, Ending(Exited{value})) << code;
}

TEST(Emulator, AWordAtTheLastAddressWrapsRound) {
  EXPECT_EQ(emulated("mov bx, -1\nmov word [bx], 0703h\nadd word [bx], 0101h\nmov al, [0]").ending,
            Ending(Exited{8}));
}

TEST(Emulator, RefusesWhatThe8086Lacks) {
  for (const char* code : {"shl ax, 3", "push 5", "pusha", "mov eax, 1", "movzx ax, bl",
                           "mov ax, fs", "in al, 60h", "int 13h", "mov ah, 4Bh\nint 21h"}) {
    EXPECT_EQ(fault_of(code), FaultKind::unsupported) << code;
  }
}

TEST(Emulator, StopsAProgramThatGoesWrong) {
  EXPECT_EQ(fault_of("xor cx, cx\ndiv cx"), FaultKind::division_by_zero);
  EXPECT_EQ(fault_of("mov dx, 8000h\nxor ax, ax\nmov cx, -1\nidiv cx"),
            FaultKind::division_by_zero);
  EXPECT_EQ(fault_of("aam 0"), FaultKind::division_by_zero);
  EXPECT_EQ(fault_of("a: call a"), FaultKind::stack_overflow);
  EXPECT_EQ(fault_of("a: jmp a"), FaultKind::limit_reached);
}

TEST(Emulator, AProgramMayKeepItsStackInsideItself) {
  EXPECT_EQ(emulated("mov sp, top\nmov ax, 9\npush ax\npop ax\njmp top\ntimes 8 db 0\ntop:").ending,
            Ending(Exited{9}));
}

TEST(Emulator, RefusesADamagedFile) {
  TextConsole console;
  for (const std::string& file :
       {std::string(), std::string("MZ"), "MZ" + std::string(40, 'x'), std::string(70000, 'x')}) {
    EXPECT_THROW(dos::emulate(file, console), Failure);
  }
}

TEST(Dosbox, GivesInputOutputValuesAndTheExitCode) {
  EXPECT_EQ(run("int all[500]; x = input() + y + all[499]; puts(\"hi\"); return 42;",
                {.engine = Engine::dosbox, .input = "-30\n", .values = {{"y", 5}}})
                .summary(),
            "hi\n[x=-25][y=5][exit 42]");
}

TEST(Dosbox, ReportsADivisionByZero) {
  EXPECT_EQ(run("println(7); x = 1 / y;", {.engine = Engine::dosbox}).summary(),
            "7\n[division by zero]");
}

TEST(Dosbox, IsStoppedInAnEndlessLoop) {
  TextConsole console;
  EXPECT_EQ(dos::run_in_dosbox(image_of("a: jmp a"), "", console, 1).ending,
            Ending(Fault{FaultKind::limit_reached}));
}

}  // namespace
}  // namespace tacit::test
