#include "host/interruption.h"

#include <csignal>

namespace tacit {
namespace {

volatile std::sig_atomic_t was_interrupted = 0;  // a signal handler can reach nothing but globals

}  // namespace

Interruptions::Interruptions() {
  std::signal(SIGINT, [](int) { was_interrupted = 1; });
}

Interruptions::~Interruptions() { std::signal(SIGINT, SIG_DFL); }

bool Interruptions::take() {
  if (was_interrupted == 0) return false;
  was_interrupted = 0;
  return true;
}

}  // namespace tacit
