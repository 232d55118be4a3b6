// Running another program. It is started from an argument list, never through a shell.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace tacit {

struct Command {
  std::vector<std::string> arguments;    // the first names the program
  std::string package;                   // what to install when the program is missing
  std::string folder;                    // where it runs; empty for the current folder
  std::vector<std::string> environment;  // NAME=VALUE, over the inherited ones
  std::string input;
  int time_limit_seconds = 120;
};

struct CommandResult {
  std::optional<int> exit_code;  // none when time ran out; 128 + N after signal N
  std::string output;
  std::string errors;
};

// The path of a program on PATH, or of one named by its path.
std::optional<std::string> find_program(const std::string& name);

// Throws Failure, naming the package, when the program is missing.
CommandResult run_command(const Command& command);

}  // namespace tacit
