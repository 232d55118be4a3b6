// The standard streams, as commands use them.
#pragma once

#include <chrono>

#include "cli/command_line.h"
#include "host/raw_terminal.h"
#include "support/diagnostics.h"
#include "support/execution.h"

namespace tacit::cli {

// Writes them to standard error, and gives `no` if any is an error.
ExitCode show(const Diagnostics& diagnostics);

// Throws Failure if writing there would replace an input.
void refuse_to_replace(const std::string& path, const std::vector<std::string>& inputs);
void write_result(const std::string& path, std::string_view bytes,
                  const std::vector<std::string>& inputs);

// What a diagnostic calls the file.
std::string display_name(const std::string& path);

// Says how far long work has got: only on a terminal, and at most once a second.
class Progress {
 public:
  void show(std::string_view text);

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

class StandardConsole : public Console {
 public:
  StandardConsole();

  std::optional<char> read() override;
  void write(char byte) override;
  void write_error(std::string_view text) override;
  void pause(std::chrono::microseconds time) override;
  bool is_interactive() const override;
  bool has_keyboard() const override { return is_interactive_; }
  bool is_key_waiting() override;
  std::optional<char> read_key() override;
  void echo(char byte) override;
  bool has_display() const override { return has_display_; }

  // Gives the terminal back its own echo and editing, until the next key is asked for.
  void release_keyboard() { raw_.reset(); }

  // Whether a file or a pipe has input that can be read without waiting long.
  bool has_input_ready() const;
  // Ends the last line, if the program has left it open.
  void start_new_line();
  // Throws Failure if the output could not be written.
  static void flush();

 private:
  bool is_interactive_;
  bool has_display_;
  std::optional<RawTerminal> raw_;
  char last_written_ = '\n';
};

}  // namespace tacit::cli
