// Files, time and the screen, beside the host's C library where it has the same.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <cstdio>
#include <ctime>
#include <random>

#include "host/files.h"
#include "tests/helpers/programs.h"

namespace tacit::test {
namespace {

class Display final : public Console {
 public:
  std::optional<char> read() override { return std::nullopt; }
  void write(char byte) override { shown += byte; }
  bool has_display() const override { return true; }

  std::string shown;
};

driver::Outcome run_on(std::string_view text, Console& console,
                       const driver::RunSettings& settings) {
  Sources file("test", text);
  return driver::run_program(optimised(file, Level::none, Language::c), file, Level::speed,
                             settings, console);
}

struct Script {
  std::string calls;
  std::string results;
};

// C asks for a seek between a read and a write, so each step starts with one.
Script random_file_script(unsigned seed) {
  std::mt19937 random(seed);
  std::FILE* const file = std::tmpfile();
  Script script;
  const auto step = [&](const std::string& call, long result) {
    script.calls += fmt::format("println({});", call);
    script.results += fmt::format("{}\n", result);
  };
  const std::string text(200, 'x');
  std::array<char, 300> buffer{};
  for (int i = 0; i < 40; ++i) {
    const auto origin = static_cast<int>(random() % 3);
    const long distance = static_cast<long>(random() % 100) - (origin == SEEK_SET ? 5 : 95);
    step(fmt::format("fseek(f, {}, {})", distance, origin), std::fseek(file, distance, origin));
    step("fseek(f, 0, SEEK_CUR)", std::fseek(file, 0, SEEK_CUR));
    const auto count = static_cast<int>(random() % text.size());
    switch (random() % 4) {
      case 0: step(fmt::format("fputc({}, f)", count), std::fputc(count, file)); break;
      case 1:
        step(fmt::format("fwrite(text, 1, {}, f)", count),
             long(std::fwrite(text.data(), 1, count, file)));
        break;
      case 2:
        step(fmt::format("fread(buffer, 3, {}, f)", count / 2),
             long(std::fread(buffer.data(), 3, count / 2, file)));
        break;
      default: step("ungetc(fgetc(f), f)", std::ungetc(std::fgetc(file), file));
    }
    step("ftell(f)", std::ftell(file));
    step("feof(f)", std::feof(file) != 0 ? 1 : 0);
  }
  std::fclose(file);
  return script;
}

TEST(Library, FilesBehaveAsTheHostsDo) {
  for (unsigned seed = 1; seed <= 6; ++seed) {
    const Script script = random_file_script(seed);
    const ScratchFolder drive;
    driver::RunSettings settings;
    settings.engine = seed % 2 == 0 ? Engine::emulator : Engine::interpreter;
    settings.surroundings.drive = drive.path();
    TextConsole console;
    run_on(
        "char text[200], buffer[300]; int main(void) { FILE *f = fopen(\"f\", \"wb+\"); "
        "memset(text, 'x', 200);" +
            script.calls + "}",
        console, settings);
    EXPECT_EQ(without_returns(console.output), script.results) << seed;
  }
}

TEST(Library, TheCalendarAgreesWithTheHosts) {
  constexpr const char* format = "%a %A %b %B %c|%d %H %I %j %m %M %p %S %U %w %W %x %X %y %Y %%";
  std::mt19937 random(1);
  std::string program = fmt::format(
      "#include <time.h>\nvoid each(time_t t) {{ char s[120]; struct tm *parts = gmtime(&t);"
      "strftime(s, sizeof s, \"{}\", parts); parts->tm_mon += 14; parts->tm_mday -= 400;"
      "printf(\"%s %ld\\n\", s, mktime(parts)); }}\n",
      format);
  std::string expected;
  for (int i = 0; i < 30; ++i) {
    const std::time_t moment =
        i == 0 ? 951'782'400 : static_cast<std::time_t>(random() % 2'000'000'000);
    std::tm parts{};
    gmtime_r(&moment, &parts);
    std::array<char, 120> text{};
    std::strftime(text.data(), text.size(), format, &parts);
    parts.tm_mon += 14;
    parts.tm_mday -= 400;
    expected += fmt::format("{} {}\n", text.data(), timegm(&parts));
    program += fmt::format("each({});", moment);
  }
  EXPECT_EQ(agreed_summary(program), expected);
}

TEST(Library, DelayMovesTheClock) {
  EXPECT_EQ(
      agreed_summary(
          "long start = time(0); clock(); delay(2500); a = time(0) - start; b = clock() / 10;"),
      "[a=2][b=25]");
}

TEST(Library, TurboCsStringFunctions) {
  EXPECT_EQ(
      agreed_summary(R"(char s[40]; puts(itoa(-32767 - 1, s, 10)); puts(strupr(itoa(-2, s, 16)));
      puts(strrev(ltoa(0, s, 2))); puts(strlwr(strrev(strcpy(s, "AbC1")))); puts(strnset(s, '*', 2));
      a = stricmp("Abc", "aBC"); b = strcmpi("a", "B") < 0; c = strnicmp("abX", "ABy", 2);)"),
      "-32768\nFFFE\n0\n1cba\n**ba\n[a=0][b=1][c=0]");
}

TEST(Library, AWindowWrapsAndScrollsItsText) {
  Display display;
  const driver::Outcome outcome = run_on(R"(int main(void) { cputs("top"); window(3, 2, 6, 3);
      textcolor(RED); cprintf("%s", "abcdefghij"); return 10 * wherex() + wherey(); })",
                                         display, {});
  EXPECT_EQ(outcome.ending, Ending(Exited{32}));
  EXPECT_EQ(outcome.leavings.value().screen, "top\n  efgh\n  ij\n");
  EXPECT_NE(display.shown.find("\x1B[31;40mefgh"), std::string::npos);
}

TEST(Library, ATerminalShowsBothUtf8AndCodePage437) {
  for (const std::string text : {"╔═╗", R"(\xC9\xCD\xBB)"}) {
    Display display;
    run_on("int main(void) { printf(\"" + text + "\"); }", display, {});
    EXPECT_EQ(display.shown, "╔═╗");
  }
}

}  // namespace
}  // namespace tacit::test
