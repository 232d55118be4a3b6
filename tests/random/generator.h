// Random programs whose behaviour is fully defined, so that any two ways of running one must agree.
#pragma once

#include <cstdint>
#include <string>

namespace tacit::test {

struct RandomProgram {
  std::string source;
  // The same program for a C compiler with a wider int: every conversion is written out.
  std::string host_source;
};

// One seed always gives one program.
RandomProgram random_program(std::uint32_t seed);

}  // namespace tacit::test
