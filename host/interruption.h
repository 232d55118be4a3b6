// While one of these lives, Ctrl-C is noted instead of ending the process.
#pragma once

namespace tacit {

class Interruptions {
 public:
  Interruptions();
  ~Interruptions();
  Interruptions(const Interruptions&) = delete;
  Interruptions& operator=(const Interruptions&) = delete;

  static bool take();  // whether there has been one since the last time
};

}  // namespace tacit
