// A program that is stopped between two instructions, with the calls that are in progress.
#pragma once

#include "driver/executable.h"

namespace tacit::driver {

struct Frame {
  dos::Address address;  // of the next instruction, or of the call that it waits for
  std::uint16_t bp;
};

class Debuggee {
 public:
  Debuggee(const Executable& executable, Console& console, Supervision supervision,
           const dos::Surroundings& surroundings);

  void step();
  dos::Emulator& emulator() { return emulator_; }
  dos::Processor& processor() { return emulator_.machine().processor; }

  bool has_exited() const { return emulator_.ending() && is<Exited>(*emulator_.ending()); }
  std::size_t depth() const { return calls_.size(); }
  Frame frame(std::size_t number);  // 0 is the innermost
  std::uint32_t address() const { return address_in_program(emulator_.next_instruction()); }
  Line line() const { return executable_.map.line_at(address()); }

 private:
  struct Call {
    Frame caller;
    std::uint32_t stack_top;  // with the return address on it
  };

  const Executable& executable_;
  dos::Emulator emulator_;
  std::vector<Call> calls_;
};

// Where a debugger stops for each line: at its first instruction, but in a compiled function only
// once the frame is made.
class StoppingPlaces {
 public:
  explicit StoppingPlaces(const Executable& executable);

  bool starts_line(std::uint32_t address) const { return starts_.contains(address); }
  // That of the first line with code from there on, in its file.
  std::optional<std::uint32_t> of_line(Line line, const Sources& sources) const;
  std::uint32_t of_procedure(std::uint32_t address) const;

 private:
  const Executable& executable_;
  std::map<std::uint32_t, Line> starts_;
};

}  // namespace tacit::driver
