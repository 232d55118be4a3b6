#include "cli/terminal.h"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <cstdlib>
#include <thread>

#include "host/files.h"
#include "support/failure.h"

namespace tacit::cli {

ExitCode show(const Diagnostics& diagnostics) {
  const char* const no_colour = std::getenv("NO_COLOR");
  const bool is_coloured =
      isatty(STDERR_FILENO) != 0 && (no_colour == nullptr || *no_colour == '\0');
  fmt::print(stderr, "{}", diagnostics.render(is_coloured ? Colour::on : Colour::off));
  return diagnostics.has_errors() ? ExitCode::no : ExitCode::yes;
}

void refuse_to_replace(const std::string& path, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    if (path == "-" || !is_same_file(path, input)) continue;
    throw Failure(
        fmt::format("the output would replace the input '{}'; name another file with -o", input));
  }
}

void write_result(const std::string& path, std::string_view bytes,
                  const std::vector<std::string>& inputs) {
  refuse_to_replace(path, inputs);
  write_file(path, bytes);
}

void Progress::show(std::string_view text) {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_ < std::chrono::seconds(1) || isatty(STDERR_FILENO) == 0) return;
  last_ = now;
  fmt::print(stderr, "{} so far\n", text);
}

std::string display_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

StandardConsole::StandardConsole()
    : is_interactive_(isatty(STDIN_FILENO) != 0), has_display_(isatty(STDOUT_FILENO) != 0) {}

// A prompt must be seen before the program waits for its answer.
std::optional<char> StandardConsole::read() {
  std::fflush(stdout);
  const int byte = std::getchar();
  return byte == EOF ? std::nullopt : std::optional(static_cast<char>(byte));
}

void StandardConsole::write(char byte) { std::putchar(last_written_ = byte); }

void StandardConsole::write_error(std::string_view text) {
  std::fflush(stdout);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

void StandardConsole::pause(std::chrono::microseconds time) {
  if (!has_display_) return;
  std::fflush(stdout);
  std::this_thread::sleep_for(time);
}

bool StandardConsole::is_interactive() const { return is_interactive_; }

bool StandardConsole::is_key_waiting() {
  std::fflush(stdout);
  if (!raw_) raw_.emplace();
  return RawTerminal::is_key_waiting();
}

std::optional<char> StandardConsole::read_key() {
  is_key_waiting();
  return RawTerminal::read_key();
}

// What is typed is seen even if the output goes to a file.
void StandardConsole::echo(char byte) {
  has_display_ ? write(byte) : void(std::fputc(byte, stderr));
}

bool StandardConsole::has_input_ready() const {
  constexpr int patience_in_milliseconds = 500;
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return !is_interactive() && poll(&input, 1, patience_in_milliseconds) > 0;
}

void StandardConsole::start_new_line() {
  if (last_written_ != '\n') write('\n');
}

void StandardConsole::flush() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw Failure("cannot write to standard output");
}

}  // namespace tacit::cli
