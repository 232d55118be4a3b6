// The MASM text of every sample, against the rules of MASM 5 and against the real assemblers.
// Neither is in Debian: JWasm is used if it is on PATH, and MASM if the folder TACIT_MASM_DIR holds
// MASM.EXE and LINK.EXE.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "driver/assembling.h"
#include "support/text.h"
#include "tests/helpers/programs.h"
#include "tests/helpers/project.h"
#include "tests/random/generator.h"

namespace tacit::test {
namespace {

// The registers, operators and directives of the MASM 5 manual that could be names in C, and the
// 8086's mnemonics that are also everyday words. This is kept apart from the compiler's own list.
constexpr std::string_view masm_words =
    "ax bx cx dx si di bp sp al ah bl bh cl ch dl dh cs ds es ss st "
    "and dup eq ge gt high le length low lt mask mod ne not offset or ptr seg shl short shr size "
    "this type width xor byte word dword fword qword tbyte near far abs "
    "align assume comm comment db dd df dosseg dq dt dw end endif endm endp ends equ even exitm "
    "extrn group ife ifb ifdef include includelib irp irpc label local macro name org page proc "
    "public purge record rept segment struc subttl title "
    "add call cmp dec div esc in inc lock loop mov mul neg out pop push rep ret sub test wait";

struct Case {
  std::string name;
  std::string assembly;
  std::string input;
  std::string output;
};

std::vector<Case> all_cases() {
  std::vector<Case> cases;
  const auto add = [&](const std::string& name, const std::string& text, const std::string& input) {
    const Language language = driver::language_of(name);
    const std::string output =
        run(text, {Level::none, Engine::interpreter, language, input}).output;
    for (const Level level : all_levels) {
      cases.push_back({fmt::format("{} {}", name, name_of(level)), masm_of(text, level, language),
                       input, output});
    }
  };
  for (const std::string& name : project_files("samples", {".c", ".src", ".tac"})) {
    add(name, project_text("samples/" + name), input_of_sample(name));
  }
  for (std::uint32_t seed = 1; seed <= 3; ++seed)
    add(fmt::format("seed{}.c", seed), random_program(seed).source, "");
  for (const std::string name :
       {"pointers/recursion.c", "pointers/table.c", "pointers/variadic.c",
        "switch/no-register-is-spare.src", "switch/widths.src", "volatile/every-access-stays.src"})
    add(name, project_text("tests/programs/" + name), "");
  add("table.src",
      "for (i = 0; i < 9; i++) switch (i) { case 1: x += 3; case 2: x *= 5; break; case 3: x--; "
      "case 4: x ^= 9; break; "
      "case 6: println(x); case 7: x += i; break; default: println(i); } println(x);",
      "");
  add("heap.src", "char odd[3]; int* p = malloc(4); p[1] = 7; odd[2] = 1; println(p[1] + odd[2]);",
      "");
  std::string reserved;
  for (const std::string_view word : split(masm_words, ' ')) {
    if (word != "short") reserved += fmt::format("{} = 1; ", word);
  }
  add("reserved.src", reserved, "");
  add("overlay.src",
      "int f(int n) { char t[90]; memset(t, n, 90); return t[n]; }"
      "int g(int n) { int u[45]; u[n] = n; return u[n] + u[n / 2 * 2]; }"
      "println(f(x + 3) + f(x) + g(x + 4) + g(x + 2));",
      "");
  add("null.src", "int first = 1; int* volatile p = &first; println(p != NULL);", "");
  const std::string long_name(40, 'n');
  add("names.src",
      fmt::format(
          "int name = 1, length = 2, size, end, data, code, C, word, WORD = 3, {0}1 = 4, {0}2 = 5, "
          "L1, _;\n"
          "int add(int si) {{ return si + word; }} // {1}\n"
          "while (size++ < 2) println(add(name + length + end + C + WORD + {0}1 * {0}2 + L1 + _));"
          "puts(\"it's \\\"{1}\\\"; \\1 \u00E9\");",
          long_name, std::string(400, '~')),
      "");
  return cases;
}

const std::vector<Case>& cases() {
  static const std::vector<Case> made = all_cases();
  return made;
}

std::string output_of(const std::string& executable, const std::string& input) {
  TextConsole console(input);
  EXPECT_EQ(dos::emulate(executable, console).ending, Ending(Exited{0}));
  return without_returns(console.output);
}

void expect_plain_instruction(const std::vector<std::string_view>& words, std::string_view line) {
  const bool is_shift =
      std::set<std::string_view>{"SHL", "SHR", "SAR", "ROL", "ROR", "RCL", "RCR"}.contains(
          words[0]);
  EXPECT_TRUE(!is_shift || line.ends_with(", 1") || line.ends_with(", CL")) << line;
  EXPECT_FALSE(words[0] == "PUSH" &&
               (words[1] == "OFFSET" || words[1].find_first_of("-0123456789") == 0))
      << line;
}

TEST(Masm, TheTextKeepsToTheRules) {
  for (const Case& each : cases()) {
    SCOPED_TRACE(each.name);
    std::set<std::string> defined;
    for (const std::string_view line : split(each.assembly, '\n')) {
      EXPECT_LE(line.size(), 128U) << line;
      EXPECT_TRUE(std::all_of(line.begin(), line.end(), [](char c) {
        return c >= ' ' && c <= '~';
      })) << line;
      const std::vector<std::string_view> words = split(trimmed(line), ' ');
      if (words.empty() || line[0] == ';' || line[0] == '.' || words[0] == "END" ||
          words[0] == "EVEN" || words.back() == "ENDP")
        continue;
      if (line[0] == ' ') {
        expect_plain_instruction(words, line);
        continue;
      }
      const std::string name = lower_case(words[0].substr(0, words[0].find(':')));
      EXPECT_TRUE(name.size() <= 31 && !is_among(name, masm_words) && defined.insert(name).second)
          << line;
    }
  }
}

TEST(Masm, JwasmAssemblesItAndItRuns) {
  if (!find_program("jwasm")) GTEST_SKIP() << "jwasm is not on PATH";
  const ScratchFolder folder;
  for (const Case& each : cases()) {
    write_file(folder.file("p.asm"), each.assembly);
    const CommandResult result =
        run_command({.arguments = {"jwasm", "-q", "-0", "-mz", "-Fo", "p.exe", "p.asm"},
                     .folder = folder.path()});
    ASSERT_EQ(result.output + result.errors, "") << each.name;
    EXPECT_EQ(output_of(read_file(folder.file("p.exe")), each.input), each.output) << each.name;
  }
}

TEST(Masm, MasmAndLinkBuildItAndItRunsInDosbox) {
  const char* const tools = std::getenv("TACIT_MASM_DIR");
  if (tools == nullptr) GTEST_SKIP() << "TACIT_MASM_DIR is not set";
  const ScratchFolder drive;
  for (const char* tool : {"MASM.EXE", "LINK.EXE"})
    write_file(drive.file(tool), read_file(fmt::format("{}/{}", tools, tool)));
  std::string batch;
  for (std::size_t i = 0; i < cases().size(); ++i) {
    write_file(drive.file(fmt::format("P{}.ASM", i)), cases()[i].assembly);
    write_file(drive.file(fmt::format("P{}.IN", i)), cases()[i].input);
    batch += fmt::format(
        "MASM P{0}; > P{0}.LOG\r\nLINK P{0}; >> P{0}.LOG\r\nP{0} < P{0}.IN > P{0}.OUT\r\n", i);
  }
  write_file(drive.file("ALL.BAT"), batch);
  ASSERT_TRUE(dos::run_dos_commands(drive, {"CALL ALL.BAT"}, 600));
  for (std::size_t i = 0; i < cases().size(); ++i) {
    const std::string log = read_file(drive.file(fmt::format("P{}.LOG", i)));
    EXPECT_TRUE(log.find(" 0 Warning Errors") != std::string::npos &&
                log.find(" 0 Severe  Errors") != std::string::npos)
        << log;
    EXPECT_EQ(without_returns(read_file(drive.file(fmt::format("P{}.OUT", i)))), cases()[i].output)
        << cases()[i].name;
  }
}

}  // namespace
}  // namespace tacit::test
