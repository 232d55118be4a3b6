#include "host/raw_terminal.h"

#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace tacit {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

termios usual_settings;  // a signal handler can reach nothing but globals

void restore_and_end(int signal) {
  tcsetattr(STDIN_FILENO, TCSANOW, &usual_settings);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

// A signal that is ignored or handled elsewhere stays so.
void replace_handlers(void (*expected)(int), void (*handler)(int)) {
  for (const int signal : ending_signals) {
    if (const auto earlier = std::signal(signal, handler); earlier != expected)
      std::signal(signal, earlier);
  }
}

}  // namespace

RawTerminal::RawTerminal() {
  tcgetattr(STDIN_FILENO, &usual_settings);
  replace_handlers(SIG_DFL, restore_and_end);
  termios raw = usual_settings;
  raw.c_lflag &= ~(ICANON | ECHO);
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  raw.c_cc[VSUSP] = _POSIX_VDISABLE;  // to DOS, Ctrl-Z is the end of the input
  tcsetattr(STDIN_FILENO, TCSANOW, &raw);
}

RawTerminal::~RawTerminal() {
  tcsetattr(STDIN_FILENO, TCSANOW, &usual_settings);
  replace_handlers(restore_and_end, SIG_DFL);
}

bool RawTerminal::is_key_waiting() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, 0) > 0;
}

std::optional<char> RawTerminal::read_key() {
  char key = 0;
  return ::read(STDIN_FILENO, &key, 1) == 1 ? std::optional(key) : std::nullopt;
}

}  // namespace tacit
