// DOS and the BIOS. Where DOSBox has the same service, it must give the same answer.
#include <gtest/gtest.h>

#include <filesystem>

#include "support/text.h"
#include "tests/helpers/assembly.h"
#include "tests/helpers/text.h"

namespace tacit::test {
namespace {

// `show` prints a word in hexadecimal, and `dos` calls a function and shows AX if it fails.
std::string service_program(const std::string& code, const std::string& data = "") {
  return program_file_of(R"(org 100h
show macro value
    push value
    call hexadecimal
endm
dos macro function
    local fine
    mov ax, function
    int 21h
    jnc fine
    show 0EEEEh
    show ax
fine:
endm
)" + code + R"(
    mov ax, 4C00h
    int 21h
hexadecimal proc uses ax bx cx dx bp
    mov bp, sp
    pushf
    mov bx, [bp+12]
    mov cx, 4
digit:
    rol bx, 4
    mov al, bl
    and al, 15
    cmp al, 10
    sbb al, 69h
    das
    mov dl, al
    mov ah, 2
    int 21h
    loop digit
    mov dl, ' '
    int 21h
    popf
    ret 2
hexadecimal endp
)" + data + '\n');
}

std::string emulated_output(const std::string& file, const std::string& input = "",
                            const dos::Surroundings& surroundings = {}) {
  TextConsole console(input);
  EXPECT_EQ(dos::emulate(file, console, {}, {}, surroundings).ending, Ending(Exited{0}));
  return console.output;
}

void expect_here_and_in_dosbox(const std::string& file, std::string_view output,
                               const std::string& tail = "") {
  const ScratchFolder drive;
  EXPECT_EQ(emulated_output(file, "", {tail, drive.path()}), output);
  TextConsole console;
  dos::run_in_dosbox(file, "", console, dos::default_dosbox_seconds, tail);
  EXPECT_EQ(console.output, output);
}

// A terminal at which all the keys have been pressed already.
class Typist final : public Console {
 public:
  explicit Typist(std::string keys) : keys_(std::move(keys)) {}
  std::optional<char> read() override { throw std::logic_error("a terminal is read by keys"); }
  void write(char byte) override { shown += byte; }
  void echo(char byte) override { shown += byte; }
  bool has_keyboard() const override { return true; }
  bool has_display() const override { return true; }
  bool is_key_waiting() override { return next_ < keys_.size(); }
  std::optional<char> read_key() override {
    return is_key_waiting() ? std::optional(keys_[next_++]) : std::nullopt;
  }

  std::string shown;

 private:
  std::string keys_;
  std::size_t next_ = 0;
};

std::string shown_for(const std::string& file, const std::string& keys) {
  Typist typist(keys);
  dos::emulate(file, typist);
  return typist.shown;
}

TEST(Services, FilesAreMadeReadMovedAndRemoved) {
  expect_here_and_in_dosbox(service_program(R"(
    lea dx, small
    dos 3D00h
    xor cx, cx
    dos 3C00h
    show ax
    mov bx, ax
    lea dx, text
    mov cx, 6
    dos 4000h
    dos 3E00h
    dos 3E00h
    lea dx, large
    dos 3D02h
    mov bx, ax
    mov cx, -1
    mov dx, -2
    dos 4202h
    show ax
    lea dx, text
    mov cx, 9
    dos 3F00h
    show ax
    show <word ptr text>
    dos 3E00h
    lea dx, large
    lea di, other
    dos 5600h
    dos 4100h
    lea dx, other
    dos 4100h)",
                                            "small db 'note.txt', 0\nlarge db 'C:\\NOTE.TXT', "
                                            "0\nother db 'b', 0\ntext db 'abcdef   '"),
                            "EEEE 0002 0005 EEEE 0006 0004 0002 6665 EEEE 0002 ");
}

TEST(Services, NoNameLeadsOutOfTheDrive) {
  namespace fs = std::filesystem;
  const ScratchFolder outside;
  const std::string drive = outside.file("drive");
  fs::create_directories(drive + "/sub");
  write_file(outside.file("secret"), "kept");
  write_file(drive + "/sub/Own", "own");
  fs::create_symlink(outside.file("secret"), drive + "/link");
  fs::create_symlink(outside.file("new"), drive + "/dangling");
  fs::create_directory_symlink(outside.path(), drive + "/up");
  fs::create_symlink("sub/Own", drive + "/inner");
  const auto outcome = [&](const std::string& name, const std::string& function) {
    return emulated_output(
        service_program("lea dx, path\nlea di, inside\nxor cx, cx\ndos " + function,
                        "path db '" + name + "', 0\ninside db 'x', 0"),
        "", {"", drive});
  };
  for (const std::string& name :
       {std::string("..\\secret"), std::string("sub/../../secret"), std::string("c:..\\secret"),
        std::string("D:secret"), outside.file("secret"), std::string("LINK"),
        std::string("up\\secret"), std::string("dangling")}) {
    for (const char* function : {"3D00h", "3C00h", "4100h", "5600h"})
      EXPECT_TRUE(outcome(name, function).starts_with("EEEE")) << name << ' ' << function;
  }
  EXPECT_EQ(read_file(outside.file("secret")), "kept");
  EXPECT_FALSE(file_exists(outside.file("new")));
  for (const char* name : {"SUB\\OWN", "\\sub\\..\\sub\\own", "inner"})
    EXPECT_EQ(outcome(name, "3D00h"), "") << name;
}

TEST(Services, MemoryIsGivenOnceTheProgramHasShrunk) {
  expect_here_and_in_dosbox(service_program(R"(
    mov bx, 1000h
    dos 4800h
    mov bx, 1000h
    dos 4A00h
    mov bx, 20h
    dos 4800h
    mov es, ax
    mov cx, cs
    sub ax, cx
    show ax
    dos 4900h)"),
                            "EEEE 0008 1001 ");
}

TEST(Services, TheArgumentsAreInThePrefix) {
  expect_here_and_in_dosbox(
      service_program("mov bx, 1\nmov dx, 81h\nmov cl, ds:[80h]\nmov ch, 0\ninc cx\ndos 4000h"),
      " one >two|\r", " one >two|");
}

TEST(Services, TheScreenKeepsItsCellsAndItsCursor) {
  const std::string file = service_program(R"(
    mov ax, 3
    int 10h
    mov bx, 1Eh
    mov dx, 0205h
    mov ah, 2
    int 10h
    mov ax, 0900h + ' '
    mov cx, 2
    int 10h
    mov ax, 0B800h
    mov es, ax
    mov byte ptr es:[2 * (2 * 80 + 5)], '#'
    mov ax, 0601h
    mov bh, 7
    xor cx, cx
    mov dx, 184Fh
    int 10h
    mov bh, 0
    mov ah, 3
    int 10h
    mov si, dx
    dec dh
    mov ah, 2
    int 10h
    mov ah, 8
    int 10h
    show ax
    show si)");
  expect_here_and_in_dosbox(file, "1E23 0205 ");
}

TEST(Services, TextThatIsPutInPlaceReachesAPipeOnceAndATerminalInColour) {
  const std::string file = service_program(
      "mov ax, 0941h\nmov bx, 0Ch\nmov cx, 1\nint 10h\nmov ah, 0Eh\nint 10h\nmov ax, 0A42h\nint "
      "10h");
  EXPECT_EQ(emulated_output(file), "AB");
  EXPECT_TRUE(contains(shown_for(file, ""), "\x1B[1;1H\x1B[91;40mA\x1B[0mB"));
  TextConsole console;
  const dos::Run run = dos::emulate(
      service_program("mov ax, 0B800h\nmov es, ax\nmov byte ptr es:[162], 3"), console);
  EXPECT_EQ(run.screen, "\n ♥\n");
  EXPECT_TRUE(run.has_unseen_text);
}

TEST(Services, APipeGivesEnterForEitherLineEndAndHasNoEcho) {
  const std::string file =
      service_program("rept 4\nmov ah, 1\nint 21h\nshow ax\nendm\nmov ah, 0Bh\nint 21h\nshow ax");
  for (const char* input : {"a\nb\n", "a\r\nb\r\n"})
    EXPECT_EQ(emulated_output(file, input), "0161 010D 0162 010D 0B00 ");
  EXPECT_EQ(emulated_output(
                service_program("mov ah, 1\nint 16h\nshow ax\nmov ah, 0\nint 16h\nshow ax"), "A"),
            "1E41 1E41 ");
  TextConsole console;
  EXPECT_EQ(std::get<Fault>(
                dos::emulate(service_program("more: mov ah, 8\nint 21h\njmp more"), console).ending)
                .kind,
            FaultKind::input_ended);
}

TEST(Services, ATerminalEchoesAndEditsLines) {
  EXPECT_EQ(
      shown_for(service_program(
                    "mov ah, 1\nint 21h\nmov ah, 8\nint 21h\nshow ax\nmov ah, 0\nint 16h\nshow ax"),
                "xy\x1B[A"),
      "x0879 4800 ");
  const std::string line = service_program(
      "lea dx, line\nmov ah, 0Ah\nint 21h\nshow <word ptr line + 1>\nshow <word ptr line + 3>",
      "line db 3, 0, '....'");
  EXPECT_EQ(shown_for(line,
                      "ab\x7F"
                      "cd\r"),
            "ab\b \bc\r6102 0D63 ");
  EXPECT_EQ(shown_for(service_program("lea dx, line\nxor bx, bx\nmov cx, 9\ndos 3F00h\nshow ax",
                                      "line db 9 dup (0)"),
                      "ab\r"),
            "ab\r\n0004 ");
}

TEST(Services, TimeIsCountedFromClocks) {
  EXPECT_EQ(emulated_output(service_program(R"(
    mov cx, 173Bh
    mov dx, 3B00h
    dos 2D00h
    mov cx, 001Eh       ; two seconds, in microseconds
    mov dx, 8480h
    mov ah, 86h
    int 15h
    dos 2C00h
    show cx
    show dx
    dos 2A00h
    show cx
    show dx
    show ax
    mov ah, 0
    int 1Ah
    show dx)")),
            "0000 0100 07C6 0102 2A02 0012 ");
}

TEST(Services, HaltBreakpointAndFunctionZeroEndNormallyAndWhatIsMissingIsNamed) {
  for (const char* code : {"hlt", "int 3", "mov ah, 0\nint 21h"})
    EXPECT_EQ(emulated_output(service_program(std::string(code) + "\nshow 1")), "");
  for (const auto& [code, detail] : std::vector<std::pair<std::string, std::string>>{
           {"mov dx, 378h\nout dx, al", "port 378h"},
           {"mov ax, 13h\nint 10h", "the graphics mode 13h"},
           {"mov ah, 2\nint 13h", "INT 13h with AH=02h"}}) {
    const driver::Executable executable = assembly_of(code + '\n').executable.value();
    TextConsole console;
    EXPECT_EQ(dos::emulate(executable.file, console, executable.map).ending,
              Ending(Fault{FaultKind::unsupported, detail, Line{2}}));
  }
}

}  // namespace
}  // namespace tacit::test
