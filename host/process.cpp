#include "host/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "host/files.h"
#include "support/failure.h"
#include "support/text.h"

namespace tacit {
namespace {

constexpr int could_not_start = 127;
constexpr int signal_base = 128;

bool redirect(int descriptor, const std::string& path, int mode) {
  return dup2(open(path.c_str(), mode | O_CLOEXEC), descriptor) == descriptor;
}

// The child's streams are files rather than pipes, so neither side can block the other.
[[noreturn]] void become(const std::string& program, Command command,
                         const ScratchFolder& streams) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // Ctrl-C must not leave an emulator spinning
  std::vector<char*> arguments;
  for (std::string& argument : command.arguments) arguments.push_back(argument.data());
  arguments.push_back(nullptr);
  for (std::string& setting : command.environment) putenv(setting.data());
  if (redirect(STDIN_FILENO, streams.file("input"), O_RDONLY) &&
      redirect(STDOUT_FILENO, streams.file("output"), O_WRONLY) &&
      redirect(STDERR_FILENO, streams.file("errors"), O_WRONLY) &&
      (command.folder.empty() || chdir(command.folder.c_str()) == 0)) {
    execv(program.c_str(), arguments.data());
  }
  _exit(could_not_start);
}

std::optional<int> wait_for(pid_t child, std::chrono::seconds limit) {
  constexpr useconds_t pause = 500;
  const auto deadline = std::chrono::steady_clock::now() + limit;
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (std::chrono::steady_clock::now() > deadline) {
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      return std::nullopt;
    }
    usleep(pause);
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : signal_base + WTERMSIG(status);
}

}  // namespace

std::optional<std::string> find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return access(name.c_str(), X_OK) == 0 ? std::optional(absolute_path(name)) : std::nullopt;
  }
  const char* const search_path = std::getenv("PATH");
  for (const std::string_view folder : split(search_path ? search_path : "/usr/bin", ':')) {
    if (auto path = find_program(fmt::format("{}/{}", folder, name))) return path;
  }
  return std::nullopt;
}

CommandResult run_command(const Command& command) {
  const std::string& name = command.arguments.front();
  const std::optional<std::string> program = find_program(name);
  if (!program) {
    throw Failure(fmt::format("cannot find '{}'; install the package {}", name, command.package));
  }
  const ScratchFolder streams;
  write_file(streams.file("input"), command.input);
  write_file(streams.file("output"), "");
  write_file(streams.file("errors"), "");
  const pid_t child = fork();
  if (child < 0) throw Failure(fmt::format("cannot start '{}': {}", name, std::strerror(errno)));
  if (child == 0) become(*program, command, streams);
  const auto exit_code = wait_for(child, std::chrono::seconds(command.time_limit_seconds));
  return {exit_code, read_file(streams.file("output")), read_file(streams.file("errors"))};
}

}  // namespace tacit
