#pragma once

#include <stdexcept>

namespace tacit {

// The job could not be tried: bad usage, an unreadable file, a limit, a missing tool. Mistakes in
// the user's own text are Diagnostics instead, and faults in Tacit are std::logic_errors.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace tacit
